#include "text/terms.hpp"

#include "text/builder.hpp"
#include "text/source.hpp"

namespace priccati::internal {

namespace {

constexpr std::string_view blanksInLine = " \t";
constexpr std::string_view tableLineEnds = "\r\n";

/// Without a byte-order mark, comments and closing dots.
std::string cleanedTerms(std::string_view given) {
  std::string text(given.substr(given.starts_with("\uFEFF") ? 3 : 0));
  for (std::size_t at = text.find('#'); at < text.size(); at = text.find('#', at)) {
    for (; at < text.size() && tableLineEnds.find(text[at]) == std::string_view::npos; ++at) {
      text[at] = ' ';
    }
  }
  const std::string_view body = std::string_view(text).substr(0, text.find_last_not_of(" \t\r\n)]};$") + 1);
  for (const std::string_view dots : {"....", "...", "\u2026", "\\ldots", "\\dots", "\\cdots"}) {
    if (body.ends_with(dots)) {
      return text.replace(body.size() - dots.size(), dots.size(), dots.size(), ' ');
    }
  }
  return text;
}

/// Puts commas in place of the indices, and returns the first.
Index takeIndices(std::string& text) {
  std::optional<Index> first;
  Index next = 0;
  for (std::size_t at = text.find_first_not_of(" \t\r\n"); at < text.size();
       at = text.find_first_not_of(" \t\r\n", text.find_first_of(tableLineEnds, at))) {
    const std::size_t end = std::min(text.find_first_not_of("0123456789", at), text.size());
    const std::size_t value = std::min(text.find_first_not_of(blanksInLine, end), text.size());
    if (end == at || end - at > shortDigits || value == end || value == text.size() ||
        tableLineEnds.find(text[value]) != std::string_view::npos) {
      failAt(text, at, "expected terms between commas, or a table whose lines have an index from 0 on and a value");
    }
    const Index index = std::stoll(text.substr(at, end - at));
    if (first && index != next) {
      failAt(text, at,
             "the table has a gap: the index " + std::to_string(next) + " is missing, and this line has " +
                 std::to_string(index));
    }
    text.replace(at, end - at, end - at, ' ')[at] = first ? ',' : ' ';
    first = first.value_or(index);
    next = index + 1;
  }
  return first.value_or(0);
}

/// One line is a table only if its two parts are no sum.
bool isTable(std::string_view text) {
  const std::size_t start = text.find_first_not_of(" \t\r\n");
  text = text.substr(start, text.find_last_not_of(" \t\r\n") + 1 - start);
  const std::size_t end = text.find_first_not_of("0123456789");
  const std::size_t value = text.find_first_not_of(blanksInLine, end);
  return text.find(',') == std::string_view::npos &&
         (text.find_first_of(tableLineEnds) != std::string_view::npos ||
          (end > 0 && value > end && value < text.size() &&
           (isDigit(text[value]) ||
            (text[value] == '-' && isDigit(text.substr(value + 1).empty() ? ' ' : text[value + 1])))));
}

} // namespace

template <class P>
std::vector<typename P::Element> readTerms(std::string_view text, const typename P::Field& field, const Names& names,
                                           const Options& options) {
  std::string values = cleanedTerms(text);
  if (values.find_first_not_of(" \t\r\n") == std::string::npos) {
    return {};
  }
  const Index offset = isTable(values) ? takeIndices(values) : 0;
  requireSize(size::table(offset, size::overhead), "the series before the first index of the table");
  std::vector<typename P::Element> terms(offset, field(0));
  for (const BasicOperator<P>& term : readOperators(values, field, names, options, true)) {
    if (term.order() > 0 || term.degreeX() > 0) {
      throw InputError("the term of index " + std::to_string(terms.size()) + " involves " +
                       (term.order() > 0 ? names.d : names.x) + ", and must be a number");
    }
    terms.push_back(term.numerator()[0][0]);
  }
  return terms;
}

template std::vector<Element> readTerms<Poly>(std::string_view, const Field&, const Names&, const Options&);
template Scalars readTerms<KPoly>(std::string_view, const ExactField&, const Names&, const Options&);

} // namespace priccati::internal
