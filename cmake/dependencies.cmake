# What the engine needs to be compiled. A library that it links belongs in linked.cmake.
include(${CMAKE_CURRENT_LIST_DIR}/linked.cmake)
if(IDEALDIM_MISSING)
  message(FATAL_ERROR "${IDEALDIM_MISSING}")
endif()

find_package(nlohmann_json REQUIRED)
find_path(IDEALDIM_FLINT_INCLUDE flint/fmpz.h REQUIRED)
# Only the headers of Highway are used: see meter/processor.hpp.
find_path(IDEALDIM_HIGHWAY_INCLUDE hwy/highway.h REQUIRED)
find_path(IDEALDIM_PUGIXML_INCLUDE pugixml.hpp REQUIRED)
