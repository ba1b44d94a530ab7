// The memory of this process, as the operating system accounts for it.
#pragma once

#include <cstdint>

namespace idealdim::meter {

/// The resident set now.
std::uint64_t resident_bytes();

/// The largest resident set since this program started.
std::uint64_t peak_bytes();

/// Hands freed memory back to the system. Memory that one thread has freed is otherwise of no use to another.
void release_freed_memory();

}  // namespace idealdim::meter
