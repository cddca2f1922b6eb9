#include "text/recurrence_text.hpp"

#include "text/printer.hpp"
#include "text/reader.hpp"
#include "text/source.hpp"
#include "text/token.hpp"
#include <array>

namespace priccati::internal {

namespace {

struct SequenceTerm {
  std::string_view name;
  std::string_view index = {};
  Index shift = 0;
  std::size_t begin = 0;
  std::size_t end = 0;
};

/// Takes `n`, `n-1` or `-1+n`, and the closing bracket.
bool takeIndex(Source& source, std::string_view closing, SequenceTerm& term) {
  for (bool isFirst = true;; isFirst = false) {
    source.skipBlanks();
    source.take("\\right");
    if (source.take(closing)) {
      return !term.index.empty();
    }
    const bool isNegative = source.take("-") || source.take("\u2212") || source.take("\u2013");
    if (!isNegative && !source.take("+") && !isFirst) {
      return false;
    }
    source.skipBlanks();
    if (const std::string_view digits = source.takeDigits(); !digits.empty() && digits.size() < 10) {
      term.shift += (isNegative ? -1 : 1) * std::stoll(std::string(digits));
    } else if (!digits.empty() || isNegative || !term.index.empty() || (term.index = source.takeWord()).empty()) {
      return false;
    }
  }
}

/// After its first word.
bool takeSequenceTerm(Source& source, SequenceTerm& term) {
  const std::size_t bar = term.name.find('_');
  const std::string_view subscript = bar == std::string_view::npos ? "" : term.name.substr(bar + 1);
  if (!subscript.empty() && isAsciiLetter(subscript[0]) && source.peek() != '(' && source.peek() != '[') {
    term = {term.name.substr(0, bar), subscript, 0, term.begin};
    return bar > 0;
  }
  term.name.remove_suffix(term.name.ends_with('_') ? 1 : 0);
  while (source.take(" ")) {
  }
  source.take("\\left");
  const char opening = source.peek();
  return !term.name.empty() && (source.take("(") || source.take("[") || source.take("{")) &&
         takeIndex(source, closingOf({&opening, 1}), term);
}

/// All with the name and the index of the first.
std::vector<SequenceTerm> sequenceTermsIn(Source& source, const RingNames& names) {
  std::vector<SequenceTerm> terms;
  while (source.skipBlanks(), !source.isAtEnd()) {
    const std::size_t begin = source.at();
    const bool isCommand = source.take("\\");
    if (!isLetter(source.peek())) {
      source.moveTo(begin + 1);
      continue;
    }
    SequenceTerm term{.name = source.takeWord(), .begin = begin};
    const std::size_t afterWord = source.at();
    if (!isCommand && names.constantNamed(term.name) < 0 && takeSequenceTerm(source, term) && term.name != term.index &&
        names.constantNamed(term.index) < 0 &&
        (terms.empty() || (term.name == terms[0].name && term.index == terms[0].index))) {
      term.end = source.at();
      terms.push_back(term);
    } else {
      source.moveTo(afterWord);
    }
  }
  return terms;
}

/// The first of these letters that is neither a constant nor in the text.
std::string unusedLetter(std::string_view letters, const RingNames& names, std::string_view text = "") {
  for (std::string name;; name += letters[0]) {
    for (const char letter : letters) {
      if (names.constantNamed(name + letter) < 0 && text.find(name + letter) == std::string_view::npos) {
        return name + letter;
      }
    }
  }
}

std::string withDerivatives(std::string_view text, const std::vector<SequenceTerm>& terms, const RingNames& names) {
  // These mean a derivation to the parser.
  const bool isTaken = isOneOf(terms[0].name, {"D", "d", "DF", "theta"});
  const std::string name = isTaken ? unusedLetter("yuvwfgh", names, text) : std::string(terms[0].name);
  std::string equation(text);
  for (const SequenceTerm& term : terms) {
    // A bracket that follows must not be taken for an argument.
    const std::size_t next = text.find_first_not_of(" \t", term.end);
    const bool meetsBracket =
        next < text.size() && (text[next] == '(' || text[next] == '[' || text.substr(next).starts_with("\\left"));
    std::string derivative = name + (meetsBracket ? "'*" : "'");
    derivative.insert(0, term.end - term.begin - std::min(derivative.size(), term.end - term.begin), ' ');
    equation.replace(term.begin, term.end - term.begin, derivative);
  }
  return equation;
}

/// The terms without the sequence keep the order 0.
void putShifts(SyntaxTree& tree, const std::vector<SequenceTerm>& terms, Index lowest) {
  auto term = terms.begin();
  for (auto node = tree.nodes.begin(); node != tree.nodes.end(); ++node) {
    using enum Node::Kind;
    if (node->kind == Unknown && term != terms.end() && node[1].kind == Differentiate && node[1].value == 1) {
      (++node)->value = term++->shift - lowest + 1;
    } else if (node->kind == Result) {
      node->value = 0;
    } else if (std::ranges::count(std::array{Unknown, D, Euler, Differentiate, DifferentiateFunction},
                                  Node::Kind{node->kind}) > 0) {
      throw InputError("a recurrence has no derivatives, and each term of the sequence needs an index such as " +
                       std::string(terms[0].index) + "-1");
    }
  }
  if (term != terms.end()) {
    throw InputError("a term of the sequence stands outside the recurrence");
  }
}

} // namespace

bool looksLikeRecurrence(std::string_view text, const RingNames& names) {
  Source source(text);
  const std::vector<SequenceTerm> terms = sequenceTermsIn(source, names);
  return std::ranges::any_of(terms, [&](const SequenceTerm& term) { return term.shift != terms[0].shift; });
}

BasicRecurrence<KPoly> readRecurrence(std::string_view text, const ExactField& field, const Names& names,
                                      Options options) {
  RingNames own = namesOver(field, {.generator = names.generator});
  Source source(text);
  const std::vector<SequenceTerm> terms = sequenceTermsIn(source, own);
  if (terms.empty()) {
    throw InputError("the text has no term of a sequence, such as a(n-1), u[n+1] or a_{n+1}; the letters must not be "
                     "constants of the field");
  }
  own.x = terms[0].index;
  own.d = unusedLetter("DEFG", own, text);
  const std::string equation = withDerivatives(text, terms, own);
  options.emplace_back("homogeneous");
  SyntaxTree tree = parse(equation, own, options);
  const Index lowest = std::ranges::min(terms, {}, &SequenceTerm::shift).shift;
  putShifts(tree, terms, lowest);
  const KOperator op = evaluate<KPoly>(tree, field)[0];
  if (op.order() < 1) {
    throw InputError("the terms of the sequence cancel in this recurrence");
  }
  const Scalar back = field(1 - lowest - op.order());
  BasicRecurrence<KPoly> recurrence{{}, translate(op.numerator()[0], back), translate(op.denominator(), back)};
  for (Index j = op.order(); j > 0; --j) {
    recurrence.coefficients.push_back(translate(op.numerator()[j], back));
  }
  return recurrence;
}

template <class P> std::string toString(const BasicRecurrence<P>& recurrence, const Names& names) {
  const auto& field = recurrence.rest.field();
  const RingNames all = namesOver(field, names);
  const std::string name = unusedLetter("aubc", all);
  const std::string index = unusedLetter("nkm", all);
  const std::vector<P> rows(recurrence.coefficients.rbegin(), recurrence.coefficients.rend());
  const auto term = [&](Index j) {
    const Index back = std::ssize(rows) - 1 - j;
    return name + "(" + index + (back > 0 ? "-" + std::to_string(back) : "") + ")";
  };
  return toString(BasicBivariateFraction<P>(BasicBivariate<P>(field, rows)),
                  Spelling{index, "", all.constants, false, true, term}) +
         " = 0";
}

template std::string toString(const BasicRecurrence<Poly>&, const Names&);
template std::string toString(const BasicRecurrence<KPoly>&, const Names&);

} // namespace priccati::internal
