// How large an input may be. Exponents are bounded by `algebra::exponent_limit`.
#pragma once

#include <cstddef>

namespace idealdim::io {

inline constexpr std::size_t max_file_bytes = std::size_t{256} << 20;
inline constexpr std::size_t max_depth = 1000;
inline constexpr std::size_t max_variables = 4096;
#ifndef IDEALDIM_FUZZING
/// Of the whole system, after expansion.
inline constexpr std::size_t max_terms = 10'000'000;
inline constexpr std::size_t max_coefficient_bytes = std::size_t{1} << 30;
inline constexpr std::size_t max_monomial_bytes = std::size_t{1} << 32;
/// Of one product of sparse polynomials.
inline constexpr double max_term_pairs = 1e10;
#else  // See tests/fuzz/CMakeLists.txt.
inline constexpr std::size_t max_terms = 2000;
inline constexpr std::size_t max_coefficient_bytes = std::size_t{1} << 14;
inline constexpr std::size_t max_monomial_bytes = std::size_t{1} << 17;
inline constexpr double max_term_pairs = 1e5;
#endif

inline constexpr const char* too_deep = "the nesting limit was passed: brackets may be at most 1,000 deep";
inline constexpr const char* too_many_variables = "the variable limit was passed: there may be at most 4,096 variables";

}  // namespace idealdim::io
