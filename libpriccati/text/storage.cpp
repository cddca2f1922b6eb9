#include "text/storage.hpp"

#include <charconv>
#include <sstream>

#include "polynomial/flint.hpp"
#include "text/printer.hpp"
#include "text/reader.hpp"

namespace priccati::internal {

namespace {

constexpr std::string_view header = "priccati-diffop";
constexpr std::string_view trailer = " end";
constexpr std::int64_t latestVersion = 2;

[[noreturn]] void damaged(const std::string& reason) { throw InputError("the stored diffop is damaged: " + reason); }

std::string_view takeWord(std::string_view& data) {
  const std::size_t end = data.find(' ');
  if (end == 0 || end == std::string_view::npos) {
    damaged("a field is missing");
  }
  return std::exchange(data, data.substr(end + 1)).substr(0, end);
}

std::int64_t takeNumber(std::string_view& data) {
  const std::string_view word = takeWord(data);
  std::int64_t value = 0;
  const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value);
  if (error != std::errc() || end != word.data() + word.size() || value < 0) {
    damaged("a number was expected");
  }
  return value;
}

std::string storeOver(const Operator& op, const Names& names) {
  const Field& field = op.field();
  std::ostringstream data;
  data.imbue(std::locale::classic());
  data << "1 " << field.characteristic() << ' ' << field.degree();
  for (const Word coefficient : field.minpoly()) {
    data << ' ' << coefficient;
  }
  data << ' ' << names.x << ' ' << names.d << ' ' << (names.generator.empty() ? "-" : names.generator);
  return std::move(data).str() + ' ' + toString(op);
}

std::string storeOver(const KOperator& op, const Names& names) {
  return "2 0 " + names.x + ' ' + names.d + ' ' + toString(op);
}

} // namespace

std::string store(const NamedOperator& op) {
  const std::string body = std::visit([&](const auto& value) { return storeOver(value, op.names); }, op.value);
  return std::string(header).append(" ").append(body).append(trailer);
}

bool isStoredForm(std::string_view text) { return text.starts_with(header); }

NamedOperator restore(std::string_view data) {
  if (takeWord(data) != header) {
    damaged("its header is wrong");
  }
  const std::int64_t version = takeNumber(data);
  if (version < 1 || version > latestVersion) {
    throw InputError("the stored diffop has format version " + std::to_string(version) +
                     ", and this release reads up to " + std::to_string(latestVersion) + "; update priccati");
  }
  if (!data.ends_with(trailer)) {
    damaged("its end is missing");
  }
  data.remove_suffix(trailer.size());
  const std::int64_t prime = takeNumber(data);
  const bool isOverQ = version == 2;
  if (isOverQ && prime != 0) {
    damaged("version 2 is for characteristic 0");
  }
  std::vector<std::int64_t> minpoly;
  for (std::int64_t left = isOverQ ? -1 : takeNumber(data); left >= 0; --left) {
    minpoly.push_back(takeNumber(data));
  }
  Names names;
  names.x = takeWord(data);
  names.d = takeWord(data);
  const std::string_view generator = isOverQ ? "-" : takeWord(data);
  names.generator = generator == "-" ? "" : generator;
  try {
    if (isOverQ) {
      return {readOperator(data, Rationals()), std::move(names)};
    }
    return {readOperator(data, checkedField(prime, minpoly)), std::move(names)};
  } catch (const InputError& error) {
    damaged(error.what());
  }
}

} // namespace priccati::internal
