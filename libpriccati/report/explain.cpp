#include "report/explain.hpp"

#include "operator/images.hpp"
#include "rational/factor.hpp"
#include "report/describe.hpp"
#include "text/printer.hpp"

namespace priccati::internal {

namespace {

using std::to_string;

constexpr std::size_t lineLength = 100;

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

std::string listed(const std::vector<Index>& numbers) {
  std::vector<std::string> parts;
  std::ranges::transform(numbers, std::back_inserter(parts), [](Index n) { return to_string(n); });
  return joined(parts);
}

std::string byExponents(const Proof& proof, const Names& names) {
  std::vector<std::vector<std::string>> places{{"place", "exponents, in t = " + names.x + " - root or 1/" + names.x}};
  for (const LocalData& place : proof.places) {
    places.push_back({describePlace(place.place, names), describeExponents(place)});
  }
  std::vector<std::string> bounds;
  for (Index k = 1; k < std::ssize(proof.minorDegrees); ++k) {
    bounds.push_back(proof.minorDegrees[k] ? proof.minorDegrees[k]->str() : "none");
  }
  return table(places, "  ") + "\n" +
         wrapped(
             "A right factor of order k takes k of these exponents at each place. The k x k minors of the derivatives "
             "of its "
             "solutions are then polynomials of degree at most B_k, times one common function. For k = 1, 2, ..., B_k "
             "is " +
             joined(bounds) + "." +
             (std::ranges::count(bounds, "none") > 0
                  ? " Where it is none, no choice of exponents satisfies Fuchs' relation, so there is no such factor."
                  : ""));
}

std::string byPrimes(const Proof& proof) {
  std::vector<std::string> parts;
  for (const auto& [p, orders] : proof.ordersModP) {
    parts.push_back(listed(orders) + " mod " + to_string(p));
  }
  return wrapped("By the p-curvature, the irreducible factors have the orders " + joined(parts, "; ") +
                 ". The order does not drop at these primes, so the order of a factor over Q is a sum of some of the "
                 "orders at each.");
}

std::string whereIs(const RankWitness& witness, const Names& names) {
  const QProbe& probe = witness.probe;
  std::string text =
      " with the exponent " + describeExponent(probe.exponent) + " at the place " + describePlace(probe.place, names);
  if (!probe.isRational()) {
    const Field field(static_cast<Word>(witness.prime));
    const Element root = *someRoot(*probe.exponent.field.minpoly().reduced(field));
    const auto valueOf = [&](const QPoly& number) { return (*number.reduced(field))(root); };
    text += " (mod p, the exponent is " +
            to_string((valueOf(probe.exponent.value) / valueOf(probe.exponent.divisor)).words()[0]) +
            (probe.place.isZero() ? "" : " and the point " + to_string(valueOf(probe.exponent.point).words()[0])) + ")";
  }
  return text;
}

std::string byRank(const RankWitness& witness, Index order, const Names& names) {
  const QProbe& probe = witness.probe;
  const Index count = witness.series / order;
  std::string series;
  if (probe.kind == Probe::Kind::Dual) {
    series = "the coefficients of y, y', ... in Lagrange's concomitant of y with the adjoint's series solution of "
             "highest exponent in the class dual to that" +
             whereIs(witness, names);
  } else if (!probe.combinations.empty()) {
    std::vector<std::string> rows;
    std::ranges::transform(probe.combinations, std::back_inserter(rows),
                           [](auto& row) { return "(" + listed(row) + ")"; });
    series = "the derivatives of the solutions whose Taylor series at " + probe.exponent.point[0].str() +
             " start with " + joined(rows);
  } else {
    series = "the derivatives of the " + (count == 1 ? "one solution" : to_string(count) + " solutions") +
             " without logarithms in the class that starts" + whereIs(witness, names);
  }
  return wrapped("Modulo p = " + to_string(witness.prime) + ", take " + series + ". These " +
                 to_string(witness.series) + " series have no linear relation with coefficients of degree at most " +
                 to_string(witness.degree) + ": on " + to_string(witness.precision) +
                 " terms, the linear system has full rank " + to_string(witness.series * (witness.degree + 1)) + ".");
}

std::string byRanks(const Proof& proof, Index order, const Names& names) {
  std::string text;
  if (!proof.eigenring.empty()) {
    text += wrapped("The eigenring is " + proof.eigenring +
                    ". It is a division algebra, so a proper factor would give one that it leaves invariant, and that "
                    "a relation of degree at most B_k/(r-k) + " +
                    to_string(proof.eigenringDegree) +
                    " among the derivatives of any solutions that generate all others over it. The last number is the "
                    "degree of its matrices.");
  } else {
    text += wrapped(std::string("A right factor that has a solution in a space V gives a relation of degree at most "
                                "B_k/(r-k) among the derivatives of a basis of V, where r is the order.") +
                    (proof.ranks.size() > 1 ? " One that has none gives a relation of degree at most B_k/k on the side "
                                              "of the adjoint (Norton's lemma)."
                                            : ""));
  }
  for (const RankWitness& witness : proof.ranks) {
    text += byRank(witness, order, names);
  }
  return text + wrapped("A rank can only fall modulo p, so there is no such relation over Q, and no such factor.");
}

std::string proofOf(const QFactor& factor, const Names& names) {
  const Proof& proof = factor.facts;
  const Index order = factor.op.order();
  if (order == 1) {
    return "It is irreducible, since its order is 1.\n";
  }
  if (factor.op.degreeX() == 0) {
    return wrapped("It is irreducible over Q(" + names.x + "): its coefficients are constant, and as a polynomial in " +
                   names.d + " it is irreducible over Q.");
  }
  std::string text = proof.doubt
                         ? wrapped("Whether it is irreducible is in doubt: " + *proof.doubt + ". This much is known.")
                         : "It is irreducible over Q(" + names.x + "). Proof.\n";
  text += proof.places.empty() ? "" : byExponents(proof, names);
  text += proof.ordersModP.empty() ? "" : byPrimes(proof);
  if (!proof.doubt) {
    text += proof.isByRanks
                ? byRanks(proof, order, names)
                : wrapped("That leaves no order between 0 and " + to_string(order) + " for a right factor.");
  }
  return text;
}

} // namespace

std::string explain(const QOperator& op, const Names& names) {
  const std::vector<QFactor> found = factorsWithProofs(op);
  if (found.empty()) {
    return "The operator has order 0. It is a unit, and so neither irreducible nor a product of irreducible factors.";
  }
  const auto shape = [](const QPolyOperator& each) {
    return "order " + to_string(each.order()) + " and degree " + to_string(each.degreeX());
  };
  std::string text = "The operator has " + shape(op.primitive()) + ".\n";
  if (found.size() > 1) {
    text += wrapped("It is its leading coefficient times the " + to_string(found.size()) +
                    " monic factors below, from left to right. Exact division over Q confirmed each.");
  }
  for (const QFactor& factor : found) {
    if (found.size() > 1) {
      text += "\nFactor " + to_string(&factor - found.data() + 1) + " is the following operator of " +
              shape(factor.op) + ", made monic";
      text += factor.twist.isZero() ? ""
                                    : ", with " + toString(QOperator::d({}) + QOperator(factor.twist), names) +
                                          " in place of " + names.d + ", which changes no verdict";
      text += ":\n  " + toString(QOperator(QPolyOperator({}, integral(factor.op.rows()))), names) + "\n";
    }
    text += proofOf(factor, names);
  }
  text.pop_back();
  return text;
}

} // namespace priccati::internal
