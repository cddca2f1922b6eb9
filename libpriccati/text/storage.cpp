#include "text/storage.hpp"

#include <charconv>
#include <sstream>

#include "exact/named.hpp"
#include "operator/images.hpp"
#include "polynomial/flint.hpp"
#include "text/curve_reader.hpp"
#include "text/printer.hpp"
#include "text/reader.hpp"

namespace priccati::internal {

namespace {

constexpr std::string_view header = "priccati-diffop";
constexpr std::string_view trailer = " end";
constexpr std::int64_t latestVersion = 4;

std::string_view takeWord(std::string_view& data) {
  const std::size_t end = data.find(' ');
  if (end == 0 || end == std::string_view::npos) {
    throw InputError("a field is missing");
  }
  return std::exchange(data, data.substr(end + 1)).substr(0, end);
}

std::int64_t takeNumber(std::string_view& data) {
  const std::string_view word = takeWord(data);
  std::int64_t value = 0;
  const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value);
  if (error != std::errc() || end != word.data() + word.size() || value < 0) {
    throw InputError("a number was expected");
  }
  return value;
}

std::string storedField(const Field& field, const Names& names) {
  std::ostringstream data;
  data.imbue(std::locale::classic());
  data << field.characteristic() << ' ' << field.degree();
  for (const Word coefficient : field.minpoly()) {
    data << ' ' << coefficient;
  }
  data << ' ' << names.x << ' ' << names.d << ' ' << (names.generator.empty() ? "-" : names.generator);
  return std::move(data).str();
}

std::string storeOver(const Operator& op, const Names& names) {
  return "1 " + storedField(op.field(), names) + ' ' + toString(op);
}

std::string storeOver(const CurveOperator& op, const Names& names) {
  std::string equation = toString(Operator::ofSymbol(op.curve().functions().equation()));
  std::erase(equation, ' ');
  return "4 " + storedField(op.field(), names) + ' ' + namesOver(op.curve(), names).constants.back() + ' ' + equation +
         ' ' + toString(op);
}

/// In the operator they are z1, z2, ..., whatever they are called outside.
RingNames storedNames(const ExactField& field) {
  RingNames names = namesOver(field, {});
  for (Index k = 0; k < std::ssize(field.parameters()); ++k) {
    names.constants[k] = std::to_string(k + 1).insert(0, 1, 'z');
  }
  return names;
}

std::string storeOver(const KOperator& op, const Names& names) {
  const ExactField field = leastField(op);
  std::string text = field.isRationals() ? "2 0"
                     : field.isExtension()
                         ? "3 0 root " + generatorOf(names) + ' ' + toString(KOperator(field.minpoly()))
                         : "3 0 parameters " + std::to_string(field.parameters().size());
  for (const std::string& name : field.parameters()) {
    text.append(" ").append(name);
  }
  return text + ' ' + names.x + ' ' + names.d + ' ' +
         toString(moved(op, field)->symbol(), {"x", "D", storedNames(field).constants});
}

/// From version 3.
ExactField takeField(std::string_view& data, Names& names) {
  const std::string_view kind = takeWord(data);
  if (kind == "parameters") {
    std::vector<std::string> parameters;
    for (std::int64_t left = takeNumber(data); left > 0; --left) {
      parameters.emplace_back(takeWord(data));
    }
    return checkedParameters(std::move(parameters));
  }
  if (kind != "root") {
    throw InputError("its kind of field is unknown");
  }
  names.generator = takeWord(data);
  const KOperator minpoly = readOperator(takeWord(data), Rationals());
  if (minpoly.order() != 0 || !minpoly.denominator().isOne()) {
    throw InputError("its minpoly is no polynomial");
  }
  return checkedNumberField(minpoly.numerator()[0]);
}

NamedOperator takeOperator(std::string_view data, std::int64_t version) {
  const std::int64_t prime = takeNumber(data);
  Names names;
  if (version == 2 || version == 3) {
    if (prime != 0) {
      throw InputError("version " + std::to_string(version) + " is for characteristic 0");
    }
    const ExactField field = version == 2 ? Rationals() : takeField(data, names);
    names.x = takeWord(data);
    names.d = takeWord(data);
    return {evaluate<KPoly>(parse(data, storedNames(field)), field)[0], std::move(names)};
  }
  std::vector<std::int64_t> minpoly;
  for (std::int64_t left = takeNumber(data); left >= 0; --left) {
    minpoly.push_back(takeNumber(data));
  }
  names.x = takeWord(data);
  names.d = takeWord(data);
  const std::string_view generator = takeWord(data);
  names.generator = generator == "-" ? "" : generator;
  const Field field = checkedField(prime, minpoly);
  if (version == 1) {
    return {readOperator(data, field), std::move(names)};
  }
  names.foreign.emplace_back(takeWord(data));
  const CurveField curve(readOperator(takeWord(data), field).numerator().symbol());
  return {readOnCurve(data, curve, {}, {}, false)[0], std::move(names)};
}

} // namespace

std::string store(const NamedOperator& op) {
  const std::string body = std::visit([&](const auto& value) { return storeOver(value, op.names); }, op.value);
  return std::string(header).append(" ").append(body).append(trailer);
}

bool isStoredForm(std::string_view text) { return text.starts_with(header); }

NamedOperator restore(std::string_view data) {
  std::int64_t version = 0;
  try {
    if (takeWord(data) != header) {
      throw InputError("its header is wrong");
    }
    version = takeNumber(data);
    if (version >= 1 && version <= latestVersion) {
      if (!data.ends_with(trailer)) {
        throw InputError("its end is missing");
      }
      return takeOperator(data.substr(0, data.size() - trailer.size()), version);
    }
  } catch (const InputError& error) {
    throw InputError(std::string("the stored diffop is damaged: ") + error.what());
  }
  throw InputError("the stored diffop has format version " + std::to_string(version) +
                   ", and this release reads up to " + std::to_string(latestVersion) + "; update priccati");
}

} // namespace priccati::internal
