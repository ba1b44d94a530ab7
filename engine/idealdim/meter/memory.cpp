#include "idealdim/meter/memory.hpp"

#include <sys/resource.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

#include <array>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <string_view>

namespace idealdim::meter {
namespace {

constexpr std::uint64_t kibibyte = 1024;

/// A figure of /proc/self/status. `getrusage` is only the fallback, since its peak is inherited across `exec`.
std::uint64_t status_bytes(std::string_view key) {
  std::uint64_t kibibytes = 0;
  if (std::FILE* status = std::fopen("/proc/self/status", "re")) {
    std::array<char, 256> line{};
    while (kibibytes == 0 && std::fgets(line.data(), line.size(), status) != nullptr) {
      if (std::string_view(line.data()).starts_with(key)) kibibytes = std::strtoull(&line[key.size()], nullptr, 10);
    }
    std::fclose(status);
  }
  if (kibibytes == 0) {
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    kibibytes = static_cast<std::uint64_t>(usage.ru_maxrss);
  }
  return kibibytes * kibibyte;
}

}  // namespace

std::uint64_t resident_bytes() { return status_bytes("VmRSS:"); }

std::uint64_t peak_bytes() { return status_bytes("VmHWM:"); }

void release_freed_memory() {
#ifdef __GLIBC__
  malloc_trim(0);
#endif
}

}  // namespace idealdim::meter
