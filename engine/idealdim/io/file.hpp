// The bytes of a file or a stream.
#pragma once

#include <cstdio>
#include <string>

namespace idealdim::io {

/// Both throw `InputError`, under `name`, if the input cannot be read or passes the size limit.
std::string read_file(const std::string& path, const std::string& name);
std::string read_stream(std::FILE* stream, const std::string& name);

/// Throws `InputError`, under `name`, if an input of this size passes the limit.
void check_file_size(std::size_t bytes, const std::string& name);

}  // namespace idealdim::io
