// The memory of an accumulator.
#pragma once

#include <cstdint>
#include <cstdlib>
#include <memory>

namespace idealdim::modular {

/// Zeros, aligned so that eight of them are one cache line.
class Sums {
 public:
  explicit Sums(std::size_t count = 0);
  std::uint64_t* data() const { return words_.get(); }

 private:
  std::unique_ptr<std::uint64_t[], decltype(&std::free)> words_;
};

}  // namespace idealdim::modular
