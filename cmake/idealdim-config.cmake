# find_package(idealdim) reads this file, and gets the target idealdim::idealdim.
include(${CMAKE_CURRENT_LIST_DIR}/linked.cmake)
if(IDEALDIM_MISSING)
  set(idealdim_FOUND FALSE)
  set(idealdim_NOT_FOUND_MESSAGE "${IDEALDIM_MISSING}")
  return()
endif()
include(${CMAKE_CURRENT_LIST_DIR}/idealdim-targets.cmake)
