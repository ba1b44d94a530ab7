# What the engine needs to be compiled. A library that it links belongs in linked.cmake.
include(${CMAKE_CURRENT_LIST_DIR}/linked.cmake)
if(IDEALDIM_MISSING)
  message(FATAL_ERROR "${IDEALDIM_MISSING}")
endif()

find_package(nlohmann_json REQUIRED HINTS ${IDEALDIM_ENVIRONMENT})
set(idealdim_places HINTS ${IDEALDIM_ENVIRONMENT} PATH_SUFFIXES include)
find_path(IDEALDIM_FLINT_INCLUDE flint/fmpz.h ${idealdim_places} REQUIRED)
# Only the headers of Highway are used: see meter/processor.hpp.
find_path(IDEALDIM_HIGHWAY_INCLUDE hwy/highway.h ${idealdim_places} REQUIRED)
find_path(IDEALDIM_PUGIXML_INCLUDE pugixml.hpp ${idealdim_places} REQUIRED)
find_path(IDEALDIM_EIGEN_INCLUDE Eigen/Cholesky HINTS ${IDEALDIM_ENVIRONMENT} PATH_SUFFIXES include/eigen3 eigen3 REQUIRED)

# From version 3 on, FLINT contains Arb. Before, it is loaded on first use and not linked: see numeric/arb.hpp.
if(NOT EXISTS ${IDEALDIM_FLINT_INCLUDE}/flint/acb.h)
  find_path(IDEALDIM_ARB_INCLUDE acb.h)
  find_library(IDEALDIM_LIBRARY_arb NAMES flint-arb arb)
  if(NOT IDEALDIM_ARB_INCLUDE OR NOT IDEALDIM_LIBRARY_arb OR IDEALDIM_LIBRARY_arb MATCHES "\\.a$")
    message(FATAL_ERROR "FLINT 2 needs the shared library Arb, which was not found. On Debian, install libflint-arb-dev")
  endif()
  file(REAL_PATH ${IDEALDIM_LIBRARY_arb} idealdim_arb)
  cmake_path(GET idealdim_arb PARENT_PATH IDEALDIM_ARB_FOLDER)
  cmake_path(GET idealdim_arb FILENAME IDEALDIM_ARB_NAME)
  # The name with the major version alone outlasts an update.
  string(REGEX REPLACE "(\\.so\\.[0-9]+).*" "\\1" IDEALDIM_ARB_NAME ${IDEALDIM_ARB_NAME})
endif()
