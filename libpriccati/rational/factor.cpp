#include "rational/factor.hpp"

#include "factor/verify.hpp"
#include "operator/images.hpp"
#include "rational/eigenring.hpp"

namespace priccati::internal {

namespace {

std::vector<QFactor> cutOrProve(QFactor& whole) {
  std::variant<QSplit, Proof> verdict = splitOrProve(whole.op);
  if (const auto* split = std::get_if<QSplit>(&verdict)) {
    return whole.halves(*split);
  }
  whole.facts = std::get<Proof>(std::move(verdict));
  return {};
}

std::vector<QFactor> rightmostFactors(const QOperator& op, Index count) {
  std::vector<QFactor> factors = cutFromRight<QFactor>(QFactor::whole(op.primitive()), count, {cutOrProve});
  std::ranges::reverse(factors);
  return factors;
}

std::vector<QFactor> proved(std::vector<QFactor> found, const QOperator& op) {
  const auto open = std::ranges::find_if(found, [](const QFactor& factor) { return factor.facts.doubt.has_value(); });
  if (open == found.end()) {
    return found;
  }
  std::string which = "whether the operator is irreducible";
  if (found.size() > 1) {
    which = "the operator is a product of factors of orders";
    for (const QFactor& factor : found) {
      which += (&factor == found.data() ? " " : ", ") + std::to_string(factor.op.order());
    }
    which += ", from the left, but whether number " + std::to_string(open - found.begin() + 1) + " is irreducible";
  } else if (open->op.order() < op.order()) {
    which = "the operator has a right factor of order " + std::to_string(open->op.order()) +
            ", but whether that is irreducible";
  }
  throw LimitError(which + " is in doubt: " + *open->facts.doubt, Remedy::AskForKnownFactors);
}

/// Each split was confirmed exactly. This guards the twists, modulo a prime.
void verify(const QOperator& op, const std::vector<QOperator>& factors) {
  for (Index k = 0;; ++k) {
    const std::optional<PolyOperator> whole = reduced(op.numerator(), primeAt(k));
    std::vector<Operator> images;
    for (const QOperator& factor : factors) {
      if (const std::optional<PolyOperator> image = reduced(factor.numerator(), primeAt(k))) {
        images.push_back(monicOf(*image));
      }
    }
    if (whole && images.size() == factors.size()) {
      verifyProduct(*whole, images);
      return;
    }
  }
}

/// An irreducible operator falls into as many factors as a maximal subfield of its eigenring has degree.
Index absoluteLength(const QFactor& factor) {
  if (factor.facts.absoluteLength) {
    return *factor.facts.absoluteLength;
  }
  const std::vector<LocalData>& known = factor.facts.places;
  const Eigenring ring(factor.op, known.empty() ? localData(factor.op, irreducibleFactors(factor.op.lead())) : known);
  const Algebra algebra = classify(ring.matrices());
  ensure(!algebra.element, "an irreducible operator has a division algebra as its eigenring");
  return algebra.degree;
}

std::vector<Index> ordersOf(const QOperator& op, bool isAbsolute) {
  std::vector<Index> orders;
  for (const QFactor& factor : proved(factorsWithProofs(op), op)) {
    const Index length = isAbsolute ? absoluteLength(factor) : 1;
    orders.insert(orders.end(), length, factor.op.order() / length);
  }
  std::ranges::sort(orders);
  return orders;
}

} // namespace

std::vector<QFactor> factorsWithProofs(const QOperator& op) { return rightmostFactors(op, op.order()); }

std::vector<QOperator> factor(const QOperator& op) {
  std::vector<QOperator> factors;
  for (const QFactor& factor : proved(factorsWithProofs(op), op)) {
    factors.push_back(factor.monic());
  }
  if (factors.size() > 1) {
    verify(op, factors);
  }
  factors.insert(factors.begin(), QOperator(op.lead()));
  return factors;
}

std::vector<Index> factorOrders(const QOperator& op) { return ordersOf(op, false); }
std::vector<Index> absoluteFactorOrders(const QOperator& op) { return ordersOf(op, true); }

bool isIrreducible(const QOperator& op) {
  const QPolyOperator whole = op.primitive();
  if (op.order() == 0) {
    return false;
  }
  std::variant<QSplit, Proof> verdict = splitOrProve(whole);
  auto* proof = std::get_if<Proof>(&verdict);
  if (proof == nullptr) {
    return false;
  }
  return !proved({{whole, QFunction(Rationals()), std::move(*proof)}}, op).empty();
}

QOperator rightFactor(const QOperator& op) {
  if (op.order() == 0) {
    throw InputError("an operator of order 0 has no irreducible factor");
  }
  return monicOf(proved(rightmostFactors(op, 1), op)[0].op);
}

} // namespace priccati::internal
