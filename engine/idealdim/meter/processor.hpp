// The choice among kernels that Highway has compiled for several instruction sets. It is made here and not by Highway's
// own dispatcher, whose shared library calibrates a timer when it is loaded, which would double the time of a short
// run.
#pragma once

#include <string_view>
#include <vector>

namespace idealdim::meter {

template <class Kernels>
using KernelMaker = Kernels (*)(std::string_view target);

/// Those of the x86 kernels that this processor can run, the fastest first. A maker is null if it was not compiled.
template <class Kernels>
std::vector<Kernels> usable_kernels([[maybe_unused]] KernelMaker<Kernels> for_avx512,
                                    [[maybe_unused]] KernelMaker<Kernels> for_avx2,
                                    [[maybe_unused]] KernelMaker<Kernels> for_sse4) {
  std::vector<Kernels> found;
#if defined(__x86_64__) || defined(__i386__)
  const bool sse4 =
      __builtin_cpu_supports("sse4.2") && __builtin_cpu_supports("pclmul") && __builtin_cpu_supports("aes");
  const bool avx2 =
      sse4 && __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("fma");
  const bool avx512 = avx2 && __builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512dq") &&
                      __builtin_cpu_supports("avx512bw");
  if (avx512 && for_avx512 != nullptr) found.push_back(for_avx512("AVX-512"));
  if (avx2 && for_avx2 != nullptr) found.push_back(for_avx2("AVX2"));
  if (sse4 && for_sse4 != nullptr) found.push_back(for_sse4("SSE4"));
#endif
  return found;
}

}  // namespace idealdim::meter
