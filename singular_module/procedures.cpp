#include <algorithm>
#include <array>

#include "brnoeth.hpp"
#include "connection/charpoly.hpp"
#include "connection/curvature.hpp"
#include "factor/central.hpp"
#include "factor/factor.hpp"
#include "factor/solutions.hpp"
#include "factor/summands.hpp"
#include "factor/systems.hpp"
#include "operator/division.hpp"
#include "polynomial/factory.hpp"
#include "text/reader.hpp"

#include "call.hpp"
#include "procedures.hpp"
#include "values.hpp"

namespace priccati::plugin {

namespace {

/// The arguments of one call, in a basering that suits us.
struct Call {
  std::span<sleftv> arguments;
  Basering ring;

  Index count() const { return std::ssize(arguments); }
  Operator op(Index i) const { return toOperator(&arguments[i], ring); }
  Fraction polynomial(Index i) const { return toFraction(&arguments[i], ring); }
  Bivariate curve() const { return polynomial(0).numerator(); }
  Quotient quotient(Index i) const {
    const Fraction top = polynomial(i);
    const Fraction bottom = polynomial(i + 1);
    return {top.numerator() * bottom.denominator(), bottom.numerator() * top.denominator()};
  }
  /// The right side is the two arguments from `first` on, if they lie before `end`.
  RiccatiEquation equation(Index first, Index end) const {
    if (end == first + 1) {
      throw InputError("the right side a = A/B needs both A and B");
    }
    return {FunctionField::checked(curve()), end > first ? quotient(first) : Quotient::y(ring.field())};
  }

  Value result(Operator value) const { return diffopValue(std::move(value), ring); }
  Value result(std::vector<Operator> values) const { return diffopsValue(std::move(values), ring); }
  Value result(const Quotient& f) const { return listOf(ring.toPoly(f.numerator), ring.toPoly(f.denominator)); }
  Value result(const RationalMatrix& m) const {
    return listOf(matrixValue(m.numerator, ring), ring.toPoly(m.denominator));
  }
  Value result(const BlockForm& form) const {
    return listOf(result(form.change), result(form.system), intvecValue(form.sizes));
  }
};

Value truthValue(bool holds) { return integerValue(holds ? 1 : 0); }

Value fold(const Call& call, Operator (*combine)(const Operator&, const Operator&)) {
  Operator result = call.op(0).monic();
  for (Index i = 1; i < call.count(); ++i) {
    result = combine(result, call.op(i));
  }
  return call.result(result);
}

Value divideOperators(const Call& call) {
  auto [quotient, remainder] = divide(call.op(0), call.op(1));
  return listOf(call.result(std::move(quotient)), call.result(std::move(remainder)));
}

Value read(const Call& call) {
  if (call.count() > 1 && toText(&call.arguments[1], "the second argument") != "commutative") {
    throw InputError("the only option is \"commutative\"");
  }
  return call.result(readOperator(toText(call.arguments.data(), "the text"), call.ring.field(), call.ring.names(),
                                  call.count() > 1 ? Products::Commutative : Products::Operator));
}

Value curvature(const Call& call) {
  const Bivariate symbol = primitiveSymbol(call.op(0));
  if (symbol.degreeY() == 0) {
    throw InputError("an operator of order 0 has no p-curvature matrix");
  }
  // Lower bounds on the degree, so that a ring that is too small is refused before the work. A slope s of the Newton
  // polygon at infinity gives psi an eigenvalue of degree p s.
  const auto p = static_cast<double>(symbol.field().characteristic());
  for (Index j = 0; j < symbol.degreeY(); ++j) {
    const auto rise = static_cast<double>(symbol[j].degree() - symbol.lead().degree());
    call.ring.requireExponents(p * rise / static_cast<double>(symbol.degreeY() - j), 0);
  }
  const Connection module = Connection::ofOperator(symbol);
  const PolyMatrix scaled = scaledCurvature(module);
  return call.result(RationalMatrix{scaled, module.denominator().frobenius()}.cancelled());
}

Value curvatureFactors(const Call& call) {
  std::vector<Value> entries;
  for (const auto& [factor, multiplicity] : irreducibleFactors(characteristicPolynomial(call.op(0).numerator()))) {
    entries.push_back(listOf(call.ring.toPoly(factor), integerValue(multiplicity)));
  }
  return listValue(std::move(entries));
}

Value central(const Call& call) {
  const Fraction curve = call.polynomial(0);
  const Operator denominator = centralOperator(Bivariate(curve.denominator()));
  return call.result(denominator.inverse() * centralOperator(curve.numerator()));
}

Value invariants(const Call& call) {
  std::vector<Value> entries;
  for (const PlaceResidue& place : call.equation(1, call.count()).obstructions()) {
    entries.push_back(listOf(call.ring.toPoly(place.below), integerValue(place.ramification),
                             integerValue(place.degree), integerValue(place.trace)));
  }
  return listValue(std::move(entries));
}

Value solve(const Call& call) {
  const bool hasMethod = call.count() == 4 || (call.count() > 1 && call.arguments.back().Typ() == STRING_CMD);
  const std::string method = hasMethod ? toText(&call.arguments.back(), "the method") : "cartier";
  if (method != "cartier" && method != "brillnoether") {
    throw InputError("unknown method \"" + method + R"("; the methods are "cartier" and "brillnoether")");
  }
  const RiccatiEquation equation = call.equation(1, call.count() - (hasMethod ? 1 : 0));
  const auto f = method == "cartier" ? equation.solve() : solveByRiemannRoch(equation, riemannRochByBrnoeth);
  return f ? call.result(*f) : listOf();
}

RationalMatrix systemOf(const Call& call) {
  leftv given = call.arguments.data();
  if (given->Typ() != MATRIX_CMD) {
    throw InputError(std::string("expected a square matrix, but got a value of type ") + Tok2Cmdname(given->Typ()));
  }
  const auto inX = [&](Fraction f, const std::string& what) {
    if (f.degreeY() > 0) {
      throw InputError(what + " involves " + call.ring.names().d + ", and must be in " + call.ring.names().x +
                       " alone");
    }
    return f;
  };
  const auto* entries = static_cast<matrix>(given->Data());
  std::vector<Fraction> fractions(MATROWS(entries) * MATCOLS(entries), Fraction(call.ring.field()));
  std::transform(entries->m, entries->m + fractions.size(), fractions.begin(),
                 [&](poly entry) { return inX(call.ring.fromPoly(entry), "an entry of the matrix"); });
  if (fractions.empty()) {
    throw InputError("the matrix is empty");
  }
  const Fraction h = inX(call.polynomial(1), "the denominator");
  const RationalMatrix flat = matrixOfColumns(fractions, 1);
  return {PolyMatrix(flat.numerator.entries(), MATCOLS(entries)) * h.denominator(),
          flat.denominator * h.numerator()[0]};
}

struct Procedure {
  std::string_view name;
  std::string_view parameters;
  Index fewest;
  Index most;
  Value (*run)(const Call&);
};

constexpr Index any = 1 << 30;

// clang-format off
constexpr auto procedures = std::to_array<Procedure>({
  {"diffopFactor", "L", 1, 1, [](const Call& c) { return c.result(factor(c.op(0))); }},
  {"diffopFactorOrders", "L", 1, 1, [](const Call& c) { return intvecValue(factorOrders(c.op(0))); }},
  {"diffopIsIrreducible", "L", 1, 1, [](const Call& c) { return truthValue(factorOrders(c.op(0)).size() == 1); }},
  {"diffopRightFactor", "L", 1, 1, [](const Call& c) { return c.result(rightFactor(c.op(0))); }},
  {"diffopLclmFactor", "L", 1, 1, [](const Call& c) { return c.result(lclmFactor(c.op(0))); }},
  {"diffopDivide", "A, B", 2, 2, divideOperators},
  {"diffopGcrd", "A, B, ...", 1, any, [](const Call& c) { return fold(c, gcrd); }},
  {"diffopLclm", "A, B, ...", 1, any, [](const Call& c) { return fold(c, lclm); }},
  {"diffopAdjoint", "L", 1, 1, [](const Call& c) { return c.result(c.op(0).adjoint()); }},
  {"diffopApply", "L, f", 2, 2, [](const Call& c) { return c.result(c.op(0).apply(c.op(1))); }},
  {"diffopRationalSolutions", "L", 1, 1, [](const Call& c) { return c.result(rationalSolutions(c.op(0))); }},
  {"diffopEigenring", "L", 1, 1, [](const Call& c) { return c.result(eigenring(c.op(0))); }},
  {"diffopIsomorphism", "A, B", 2, 2, [](const Call& c) {
    return c.result(isomorphism(c.op(0), c.op(1)).value_or(Operator(Poly(c.ring.field())))); }},
  {"diffopRead", "text[, \"commutative\"]", 1, 2, read},
  {"pCurvature", "L", 1, 1, curvature},
  {"pCurvatureCharpoly", "L", 1, 1, [](const Call& c) {
    return c.ring.toPoly(characteristicPolynomial(c.op(0).numerator())); }},
  {"pCurvatureFactors", "L", 1, 1, curvatureFactors},
  {"diffopCentral", "N", 1, 1, central},
  {"diffopCentralIsIrreducible", "N", 1, 1, [](const Call& c) { return truthValue(centralIsIrreducible(c.curve())); }},
  {"diffopCentralFactor", "N", 1, 1, [](const Call& c) { return c.result(centralFactor(c.curve())); }},
  {"pRiccatiIsSolvable", "N[, A, B]", 1, 3, [](const Call& c) {
    return truthValue(c.equation(1, c.count()).isSolvable()); }},
  {"pRiccatiInvariants", "N[, A, B]", 1, 3, invariants},
  {"pRiccatiSolve", "N[, A, B][, method]", 1, 4, solve},
  {"pRiccatiCheck", "N, G, H[, A, B]", 3, 5, [](const Call& c) {
    return truthValue(c.equation(3, c.count()).isSolvedBy(c.quotient(1))); }},
  {"pRiccatiFromFactor", "N, L", 2, 2, [](const Call& c) {
    return c.result(solutionFromFactor(FunctionField::checked(c.curve()), c.op(1))); }},
  {"diffsysTriangularize", "A, h", 2, 2, [](const Call& c) { return c.result(triangularize(systemOf(c))); }},
  {"diffsysDecompose", "A, h", 2, 2, [](const Call& c) { return c.result(decompose(systemOf(c))); }},
});
// clang-format on

/// The one procedure that needs no basering.
Value limit(std::span<sleftv> arguments) {
  struct Setting {
    std::string_view name;
    std::int64_t& value;
    std::int64_t most;
  };

  const std::array<Setting, 3> all{{{"size", limits().size, std::int64_t{1} << 40},
                                    {"nesting", limits().nesting, 100'000'000},
                                    {"brillnoether", limits().brillNoetherSeconds, 100'000'000}}};
  const std::string name = arguments.empty() ? "" : toText(arguments.data(), "the limit's name");
  const auto* setting = std::find_if(all.begin(), all.end(), [&](const Setting& each) { return each.name == name; });
  if (setting == all.end() || arguments.size() > 2) {
    throw InputError(R"(the call is diffopLimit(name[, n]), and the names are "size", "nesting" and "brillnoether")");
  }
  if (arguments.size() == 1) {
    return integerValue(setting->value);
  }
  const std::int64_t value = toInteger(&arguments[1], "the limit");
  if (value < 1 || value > setting->most) {
    throw InputError("this limit must lie between 1 and " + std::to_string(setting->most));
  }
  setting->value = value;
  return {NONE, nullptr};
}

} // namespace

Value callProcedure(std::string_view name, std::span<sleftv> arguments) {
  if (name == "diffopLimit") {
    return limit(arguments);
  }
  const auto* procedure =
      std::find_if(procedures.begin(), procedures.end(), [&](auto& each) { return each.name == name; });
  if (procedure == procedures.end()) {
    throw InputError("the module has no such procedure, so it does not belong to this priccati.lib");
  }
  if (std::ssize(arguments) < procedure->fewest || std::ssize(arguments) > procedure->most) {
    throw InputError("wrong number of arguments: the call is " + std::string(name) + "(" +
                     std::string(procedure->parameters) + ")");
  }
  return procedure->run({arguments, Basering()});
}

} // namespace priccati::plugin
