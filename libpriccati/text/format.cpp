#include "text/format.hpp"

#include "exact/named.hpp"
#include "operator/euler.hpp"
#include "text/latex.hpp"
#include "text/printer.hpp"
#include "text/reader.hpp"
#include "text/source.hpp"

namespace priccati::internal {
namespace {

bool isReserved(const std::string& name, Style style) {
  const std::string_view words =
      style == Style::Sage ? " and as assert break class continue def del elif else except for from global if import "
                             "in is lambda not or pass raise return try while with yield None True False "
      : style == Style::Maple ? " D I O Pi gamma Psi Zeta Beta Chi and by do done end fi for from if in mod not od or "
                                "proc then to use while "
      : style == Style::Mathematica ? " C D E I K N O Pi Gamma Beta Zeta Re Im If Do Or And Not "
                                    : "";
  return words.find(' ' + name + ' ') != std::string_view::npos;
}

std::vector<std::string> derivationsIn(Style style, const std::string& x) {
  switch (style) {
  case Style::Sage:
  case Style::Maple:
    return {'D' + x};
  case Style::Latex:
    return {"\\partial_{" + x + "}", "\\partial"};
  case Style::Theta:
    return {"theta", 'T' + x, "θ"};
  default:
    return {"y", "f", "u", "w"};
  }
}

template <class P> std::string spelled(const BasicOperator<P>& op, Style style, Spelling spelling) {
  if (style == Style::Theta && spelling.isFactored) {
    return toStringByPowersOfX(toEuler(op), spelling);
  }
  if (style != Style::Mathematica && style != Style::Equation) {
    return toString(style == Style::Theta ? toEuler(op) : op.symbol(), spelling);
  }
  const bool isMathematica = style == Style::Mathematica;
  spelling.derivative = [isMathematica, y = spelling.d, x = spelling.x](Index order) {
    const std::string digits = std::to_string(order);
    const std::string function = order <= 3      ? y + std::string(order, '\'')
                                 : isMathematica ? "Derivative[" + digits + "][" + y + "]"
                                                 : y + "^(" + digits + ")";
    return isMathematica ? function + "[" + x + "]" : function + "(" + x + ")";
  };
  return toString(op.symbol(), spelling) + (isMathematica ? " == 0" : " = 0");
}

/// A small operator that uses every name.
template <class P>
bool readsBack(const typename P::Field& field, Style style, const Spelling& spelling, const Names& names) {
  BasicOperator<P> sample = readOperator("x*D^4 + D/x^2 + 1", field, {}, {"operator"});
  const auto constants = namedConstants(field);
  for (Index k = 0; k < std::ssize(spelling.constants); ++k) {
    const P c(constants[k]);
    sample = sample + BasicOperator<P>(BasicPolyOperator<P>(field, {c * c, c.shiftedUp(k + 1)}));
  }
  try {
    return readOperator(spelled(sample, style, spelling), field, names, {"operator"}) == sample;
  } catch (const InputError&) {
    return false;
  }
}

} // namespace

std::string nameIn(Style style, const std::string& name) {
  if (style == Style::Theta || style == Style::Equation) {
    return name;
  }
  const auto belongs = [&](char c) {
    return isAsciiLetter(c) || isDigit(c) || (c == '_' && style != Style::Mathematica);
  };
  if (name.empty() || !isAsciiLetter(name[0]) || !std::ranges::all_of(name, belongs) || isReserved(name, style)) {
    return "";
  }
  if (style != Style::Latex || name.size() == 1) {
    return name;
  }
  if (const std::size_t bar = name.find('_'); bar != std::string::npos) {
    return bar == 1 && name.size() > 2 && name.rfind('_') == 1 ? name.substr(0, 2) + "{" + name.substr(2) + "}" : "";
  }
  return isGreekName(name) ? '\\' + name : "\\mathit{" + name + "}";
}

std::vector<std::string> constantsIn(Style style, std::vector<std::string> names) {
  for (std::string& name : names) {
    if (nameIn(style, name).empty()) {
      throw InputError("the field's constant " + quoteName(name) + " is no name in this style; give it another");
    }
    name = nameIn(style, name);
  }
  return names;
}

template <class P> std::string format(const BasicOperator<P>& op, Style style, const Names& names, bool isFactored) {
  const bool isPrimeField = op.field().characteristic() > 0 && op.field().degree() == 1;
  const std::vector<std::string> constants =
      constantsIn(style, isPrimeField ? std::vector<std::string>() : namesOver(op.field(), names).constants);
  const auto isFree = [&](const std::string& name) { return std::ranges::count(constants, name) == 0; };
  for (const std::string& candidate : {names.x, std::string("x"), std::string("t"), std::string("s")}) {
    const std::string x = nameIn(style, candidate);
    for (const std::string& d : derivationsIn(style, x)) {
      const Spelling spelling{x, d, constants, style == Style::Latex, isFactored};
      if (!x.empty() && isFree(x) && d != x && isFree(d) && readsBack<P>(op.field(), style, spelling, names)) {
        // Without a derivation, nothing would tell that another name is the variable.
        const bool needsHint =
            candidate != names.x && op.order() == 0 && style != Style::Mathematica && style != Style::Equation;
        return spelled(op, style, spelling) + (needsHint ? (spelling.isLatex ? " + 0 " : " + 0*") + d : "");
      }
    }
  }
  throw InputError("this ring's names leave none for the variable and the derivation in this style");
}

template std::string format(const Operator&, Style, const Names&, bool);
template std::string format(const KOperator&, Style, const Names&, bool);

} // namespace priccati::internal
