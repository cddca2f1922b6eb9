// Files as people save them.
#pragma once

#include <string>

namespace priccati::internal {

/// In UTF-8, from UTF-8, Windows-1252, UTF-32 with a byte-order mark, or UTF-16 with or without one.
std::string decoded(std::string_view bytes);
/// The decoded text of a regular file. Its errors do not name the file.
std::string textOfFile(const std::string& path);

} // namespace priccati::internal
