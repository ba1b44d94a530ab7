# Compiler options for everything in this project, and for nothing in a project that includes it.
add_compile_options(-Wall -Wextra -Wshadow -ffunction-sections -fdata-sections
                    -ffile-prefix-map=${PROJECT_SOURCE_DIR}/=)
add_link_options(-Wl,--gc-sections -Wl,--as-needed)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  # GCC 12 reports an overlap inside std::string's operator+ that cannot occur (GCC bug 105329).
  add_compile_options(-Wno-restrict)
endif()
if(IDEALDIM_WERROR)
  add_compile_options(-Werror)
endif()
if(IDEALDIM_SANITIZE)
  add_compile_options(-fsanitize=${IDEALDIM_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_link_options(-fsanitize=${IDEALDIM_SANITIZE})
endif()

# Parsing the standard headers is a third of the build. A launcher such as ccache does better without this.
# It is for the tests and for sanitized builds: at -O3 it makes GCC 12 give false warnings inside std::string.
function(idealdim_precompile target)
  if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
    target_precompile_headers(${target} PRIVATE <algorithm> <array> <atomic> <chrono> <cmath> <filesystem> <functional>
                              <map> <memory> <numeric> <optional> <span> <string> <unordered_map> <variant> <vector>
                              ${ARGN})
  endif()
endfunction()
