#include "report/describe.hpp"

#include "exact/norms.hpp"
#include "text/printer.hpp"
#include "text/syntax.hpp"

namespace priccati::internal {

namespace {

/// A larger minimal polynomial would never fit, so it is not computed.
constexpr Index largestMinpoly = 12;
constexpr std::size_t lineLength = 100;

std::string describePolynomial(const KPoly& f, const Names& names) {
  const bool isLong = size::table(f.length(), 1 + f.height()) > widestPolynomial * 4;
  const std::string text = isLong ? "" : toString(KOperator(integral({f})[0]), names);
  return !text.empty() && text.size() <= widestPolynomial ? text : "a factor of degree " + std::to_string(f.degree());
}

class ExponentWriter {
public:
  ExponentWriter(const ExactField& field, const Names& names) : field_(field), names_(names) {}

  /// e, and the exponential part if there is one.
  std::string operator()(const Exponent& exponent) {
    const bool isSmall = exponent.field.degree() <= largestMinpoly * field_.degree();
    const std::string text = exponent.equalsMean() ? plain(exponent.mean)
                             : isSmall ? algebraic(exponent.value / (exponent.divisor * exponent.ramification()))
                                       : "algebraic with mean " + plain(exponent.mean);
    return exponent.polar.isZero() ? text : text + " with " + exponential(exponent);
  }

private:
  std::string plain(const Scalar& c) const { return toString(KOperator(KPoly(field_(c))), names_); }

  std::string algebraic(const Scalar& c) const {
    if (const std::optional<Scalar> below = c.in(field_)) {
      return plain(*below);
    }
    Names inT = names_;
    inT.x = freeLetter("TUV", field_, names_);
    const bool isSmall = c.field().degree() <= largestMinpoly * field_.degree();
    const std::string text = isSmall ? describePolynomial(minpolyOver(field_, c), inT) : "a factor";
    return text.starts_with("a factor") ? "algebraic with mean " + plain(meanOver(field_, c)) : "a root of " + text;
  }

  /// A number as a factor. One outside the field gets a letter, which `legend_` explains.
  std::string factor(const Scalar& c) {
    if (const std::optional<Scalar> below = c.in(field_)) {
      const std::string text = plain(*below);
      return text.find_first_of("+-", 1) == std::string::npos ? text : "(" + text + ")";
    }
    std::string name = freeLetter("cgb", field_, names_) + std::to_string(++letters_);
    legend_ += ", " + name + " " + algebraic(c);
    return name;
  }

  std::string exponential(const Exponent& exponent) {
    legend_.clear();
    letters_ = 0;
    const std::string scale = factor(exponent.chart.scale.inverse());
    const std::string t = localParameter(field_, names_);
    const std::string base = scale == "1" ? t : scale == "-1" ? "(-" + t + ")" : "(" + scale + "*" + t + ")";
    std::string sum;
    for (Index n = exponent.polar.degree(); n > 0; --n) {
      if (exponent.polar[n].isZero()) {
        continue;
      }
      const Rational power(n, exponent.ramification());
      std::string term = factor(exponent.polar[n] / -n);
      term += (term.find('/') == std::string::npos ? "/" : "*1/") + base;
      term += power.isOne() ? "" : power.isInteger() ? "^" + power.str() : "^(" + power.str() + ")";
      sum += sum.empty() ? term : term[0] == '-' ? " - " + term.substr(1) : " + " + term;
    }
    return "exp(" + sum + ")" + legend_;
  }

  const ExactField& field_;
  const Names& names_;
  std::string legend_;
  Index letters_ = 0;
};

} // namespace

std::string describePlace(const KPoly& place, const Names& names) {
  return place.isZero() ? "infinity" : describePolynomial(place, names);
}

std::string describeField(const ExactField& field, const Names& names) {
  return field.isRationals() ? "Q" : "Q(" + joined(namesOver(field, names).constants) + ")";
}

std::string describeMinpoly(const ExactField& field, const Names& names) {
  return toString(KOperator(integral({field.minpoly()})[0]), {generatorOf(names)});
}

std::string freeLetter(std::string_view letters, const ExactField& field, const Names& names) {
  const RingNames taken = namesOver(field, names);
  for (std::string mark;; mark += '_') {
    for (const char letter : letters) {
      const auto startsSo = [&](const std::string& name) {
        return name.starts_with(letter + mark) &&
               name.find_first_not_of("0123456789", mark.size() + 1) == std::string::npos;
      };
      if (!startsSo(names.x) && !startsSo(names.d) && std::ranges::none_of(taken.constants, startsSo)) {
        return letter + mark;
      }
    }
  }
}

std::string localParameter(const ExactField& field, const Names& names) { return freeLetter("tvu", field, names); }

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

std::string describeExponents(const LocalData& place, const Names& names) {
  ExponentWriter describeExponent(place.place.field(), names);
  std::vector<Rational> plain;
  std::vector<std::string> parts;
  for (const Exponent& exponent : place.exponents) {
    const Index count = exponent.conjugates * exponent.multiplicity;
    std::vector<std::string> counts(exponent.conjugates > 1 ? 1 : 0,
                                    std::to_string(exponent.conjugates) + " conjugates");
    counts.insert(counts.end(), exponent.multiplicity > 1 ? 1 : 0, std::to_string(exponent.multiplicity) + " times");
    if (exponent.equalsMean() && exponent.mean.isRational() && exponent.polar.isZero()) {
      plain.insert(plain.end(), count, exponent.mean.rational());
    } else {
      parts.push_back(describeExponent(exponent) + (count == 1 ? "" : " (" + joined(counts) + ")"));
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

std::string wrapped(const std::string& paragraph) {
  std::string text = paragraph;
  for (std::size_t start = 0; text.size() > start + lineLength;) {
    std::size_t space = text.rfind(' ', start + lineLength);
    space = space == std::string::npos || space <= start ? text.find(' ', start + lineLength) : space;
    if (space == std::string::npos) {
      break;
    }
    text[space] = '\n';
    start = space + 1;
  }
  return text + "\n";
}

std::string joined(const std::vector<std::string>& parts, const std::string& separator) {
  std::string text;
  for (const std::string& part : parts) {
    text.append(&part == parts.data() ? "" : separator).append(part);
  }
  return text;
}

} // namespace priccati::internal
