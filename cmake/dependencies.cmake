# The libraries that the engine links.
find_package(Threads REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(TBB REQUIRED)

find_path(IDEALDIM_FLINT_INCLUDE flint/fmpz.h REQUIRED)
find_library(IDEALDIM_FLINT flint REQUIRED)
find_library(IDEALDIM_GMP gmp REQUIRED)
# Only the headers of Highway are used: see modular/row_kernels.cpp.
find_path(IDEALDIM_HIGHWAY_INCLUDE hwy/highway.h REQUIRED)
