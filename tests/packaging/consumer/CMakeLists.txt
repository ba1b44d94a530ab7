# A project that uses idealdim: installed, or fetched from the git URL in IDEALDIM_URL. EXAMPLE is its source file.
cmake_minimum_required(VERSION 3.22)
project(consumer CXX)

if(IDEALDIM_URL)
  include(FetchContent)
  FetchContent_Declare(idealdim GIT_REPOSITORY ${IDEALDIM_URL} GIT_TAG ${IDEALDIM_TAG})
  FetchContent_MakeAvailable(idealdim)
else()
  find_package(idealdim 0.1 REQUIRED)
endif()

add_executable(example ${EXAMPLE})
target_link_libraries(example PRIVATE idealdim::idealdim)
