#include "report/describe.hpp"

#include "text/printer.hpp"

namespace priccati::internal {

namespace {

/// A larger minimal polynomial would never fit, so it is not computed.
constexpr Index largestMinpoly = 12;

std::string describePolynomial(const QPoly& f, const std::string& name) {
  const std::string text = f.size() > widestPolynomial * 4 ? "" : toString(QOperator(integral({f})[0]), {name});
  return !text.empty() && text.size() <= widestPolynomial ? text : "a factor of degree " + std::to_string(f.degree());
}

/// exp(q), from the terms of t q'.
std::string describePolar(const Exponent& exponent) {
  std::string sum;
  std::string numbers;
  char name = 'a';
  for (const auto& [c, power] : exponent.polar) {
    const QPoly coefficient = c * (-power.inverse());
    std::string term = coefficient[0].str() + "/";
    if (coefficient.degree() > 0) {
      term = std::string(1, name) + "/";
      numbers += std::string(", ") + name++ + " " + describeNumber(exponent.field, coefficient);
    } else if (!coefficient[0].isInteger()) {
      term = coefficient[0].str() + "*1/";
    }
    term += power.isOne() ? "t" : power.isInteger() ? "t^" + power.str() : "t^(" + power.str() + ")";
    sum += sum.empty() ? term : term[0] == '-' ? " - " + term.substr(1) : " + " + term;
  }
  return "exp(" + sum + ")" + numbers;
}

} // namespace

std::string describePlace(const QPoly& place, const Names& names) {
  return place.isZero() ? "infinity" : describePolynomial(place, names.x);
}

std::string describeNumber(const NumberField& field, const QPoly& number) {
  if (number.degree() <= 0) {
    return number[0].str();
  }
  const std::string text = field.degree() > largestMinpoly ? "a" : describePolynomial(field.minpolyOf(number), "T");
  return text[0] == 'a' ? "algebraic with mean " + field.mean(number).str() : "a root of " + text;
}

std::string describeExponent(const Exponent& exponent) {
  const NumberField& field = exponent.field;
  std::string text = "algebraic with mean " + exponent.mean.str();
  if (exponent.divisor.isOne()) {
    text = describeNumber(field, exponent.value);
  } else if (field.degree() <= largestMinpoly) {
    text =
        describeNumber(field, field.divide({exponent.value % field.minpoly()}, exponent.divisor % field.minpoly())[0]);
  }
  return exponent.polar.empty() ? text : text + " with " + describePolar(exponent);
}

std::string describeFractions(std::vector<Rational> exponents) {
  std::ranges::sort(exponents);
  std::vector<std::string> parts;
  for (Index i = 0, end = 0; i < std::ssize(exponents); i = end) {
    const auto runOf = [&](Index step) {
      for (end = i + 1; end < std::ssize(exponents) && exponents[end] == exponents[end - 1] + step;) {
        ++end;
      }
      return end - i >= 5;
    };
    if (runOf(0)) {
      parts.push_back(exponents[i].str() + " (" + std::to_string(end - i) + " times)");
    } else if (runOf(1)) {
      parts.push_back(exponents[i].str() + ", " + exponents[i + 1].str() + ", ..., " + exponents[end - 1].str());
    } else {
      parts.push_back(exponents[i].str());
      end = i + 1;
    }
  }
  return joined(parts);
}

std::string describeExponents(const LocalData& place) {
  std::vector<Rational> plain;
  std::vector<std::string> parts;
  for (const Exponent& exponent : place.exponents) {
    const Index count = exponent.conjugates * exponent.multiplicity;
    if (exponent.isRational() && exponent.polar.empty()) {
      plain.insert(plain.end(), count, exponent.mean);
    } else {
      parts.push_back(describeExponent(exponent) + (count > 1 ? " (" + std::to_string(count) + " exponents)" : ""));
    }
  }
  if (!plain.empty()) {
    parts.insert(parts.begin(), describeFractions(std::move(plain)));
  }
  return joined(parts, "; ");
}

std::string table(const std::vector<std::vector<std::string>>& rows, const std::string& indent) {
  std::vector<std::size_t> widths(rows[0].size());
  for (const auto& row : rows) {
    std::ranges::transform(row, widths, widths.begin(),
                           [](auto& cell, std::size_t w) { return std::max(cell.size(), w); });
  }
  std::vector<std::string> lines;
  for (const auto& row : rows) {
    std::string& line = lines.emplace_back(indent);
    for (std::size_t j = 0; j < row.size(); ++j) {
      line.append(row[j]).append(j + 1 < row.size() ? widths[j] + 2 - row[j].size() : 0, ' ');
    }
  }
  return joined(lines, "\n");
}

std::string joined(const std::vector<std::string>& parts, const std::string& separator) {
  std::string text;
  for (const std::string& part : parts) {
    text.append(&part == parts.data() ? "" : separator).append(part);
  }
  return text;
}

} // namespace priccati::internal
