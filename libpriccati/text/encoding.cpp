#include "text/encoding.hpp"

#include <algorithm>
#include <array>
#include <filesystem>
#include <fstream>
#include <iconv.h>
#include <memory>
#include <optional>

#include "core/context.hpp"

namespace priccati::internal {
namespace {

using namespace std::string_view_literals;

/// Unset if the bytes are not in that encoding.
std::optional<std::string> converted(std::string_view bytes, const char* encoding) {
  iconv_t opened = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(opened) == -1) {
    throw InputError(std::string("this system cannot convert from ") + encoding + "; save the file as UTF-8");
  }
  const std::unique_ptr<std::remove_pointer_t<iconv_t>, int (*)(iconv_t)> converter(opened, iconv_close);
  std::string result;
  std::array<char, 1 << 14> buffer{};
  char* in = const_cast<char*>(bytes.data()); // iconv only reads it
  for (std::size_t left = bytes.size(); left > 0;) {
    checkpoint();
    char* out = buffer.data();
    std::size_t room = buffer.size();
    if (iconv(converter.get(), &in, &left, &out, &room) == static_cast<std::size_t>(-1) && errno != E2BIG) {
      return std::nullopt;
    }
    result.append(buffer.data(), out);
  }
  return result;
}

/// Most characters of an operator are ASCII, so in UTF-16 every other byte is 0.
const char* wideEncodingOf(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv) || bytes.starts_with("\0\0\xFE\xFF"sv)) {
    return bytes[0] == 0 ? "UTF-32BE" : "UTF-32LE";
  }
  if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF")) {
    return bytes[0] == '\xFE' ? "UTF-16BE" : "UTF-16LE";
  }
  std::array<std::size_t, 2> zeros{};
  const std::size_t count = std::min<std::size_t>(bytes.size(), 4096);
  for (std::size_t i = 0; i < count; ++i) {
    zeros.at(i % 2) += bytes[i] == 0 ? 1 : 0;
  }
  return 8 * std::max(zeros[0], zeros[1]) <= count ? nullptr : zeros[0] > zeros[1] ? "UTF-16BE" : "UTF-16LE";
}

} // namespace

std::string decoded(std::string_view bytes) {
  for (const auto& [magic, what] : {std::pair("\x1F\x8B"sv, "compressed"),
                                    {"PK\3\4"sv, "a ZIP archive"},
                                    {"BZh9"sv, "compressed"},
                                    {"\xFD"
                                     "7zXZ"sv,
                                     "compressed"},
                                    {"%PDF"sv, "a PDF"},
                                    {R"({\rtf)"sv, "in rich text"}}) {
    if (bytes.starts_with(magic)) {
      throw InputError(std::string("it is ") + what + ", and must be plain text");
    }
  }
  const char* wide = wideEncodingOf(bytes);
  std::optional<std::string> text = converted(bytes, wide != nullptr ? wide : "UTF-8");
  if (!text && wide == nullptr && !bytes.starts_with("\uFEFF")) {
    text = converted(bytes, "CP1252");
  }
  if (!text || text->find('\0') != std::string::npos) {
    throw InputError(wide != nullptr ? std::string("it starts as ") + wide + ", and is cut short or damaged"
                                     : "it is not text in UTF-8, UTF-16 or Windows-1252");
  }
  if (text->ends_with('\x1A')) { // the end of a file under DOS
    text->pop_back();
  }
  return std::move(*text);
}

std::string textOfFile(const std::string& path) {
  std::error_code error;
  if (!std::filesystem::is_regular_file(path, error)) {
    throw InputError(error ? error.message() : "it is not a regular file");
  }
  const std::uintmax_t size = std::filesystem::file_size(path, error);
  requireSize(error ? 0 : static_cast<double>(size) / 4, "the file");
  std::ifstream file(path, std::ios::binary);
  std::string bytes(error ? 0 : size, '\0');
  if (error || !file.read(bytes.data(), std::ssize(bytes))) {
    throw InputError("it cannot be read; check its permissions");
  }
  return decoded(bytes);
}

} // namespace priccati::internal
