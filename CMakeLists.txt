cmake_minimum_required(VERSION 3.22)
project(idealdim VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "The dimension of a polynomial system's solution set")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
endif()

option(IDEALDIM_PROGRAMS "Build the command line and the experiment programs" ${PROJECT_IS_TOP_LEVEL})
option(IDEALDIM_TESTS "Build the tests" OFF)
option(IDEALDIM_BENCHMARKS "Build idealdim-bench" OFF)
option(IDEALDIM_WERROR "Treat warnings as errors" OFF)
set(IDEALDIM_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined or thread")

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

include(cmake/options.cmake)
include(cmake/dependencies.cmake)

add_subdirectory(engine)
if(IDEALDIM_PROGRAMS AND EXISTS ${PROJECT_SOURCE_DIR}/experiments/CMakeLists.txt)
  add_subdirectory(experiments)
endif()
if(IDEALDIM_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
