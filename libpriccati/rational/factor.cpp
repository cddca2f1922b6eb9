#include "rational/factor.hpp"

#include <limits>

#include "factor/verify.hpp"
#include "rational/eigenring.hpp"
#include "rational/primes.hpp"

namespace priccati::internal {

namespace {

/// Appends the pieces from the right, until there are `count`.
void cut(const QPolyOperator& op, const QFunction& twist, Index count, std::vector<QPiece>& pieces) {
  // A loop on the left part, so that a long product needs no deep recursion.
  for (QPiece rest{op, twist, {}}; std::ssize(pieces) < count;) {
    std::variant<Split, Proof> verdict = splitOrProve(rest.op);
    if (auto* proof = std::get_if<Proof>(&verdict)) {
      rest.proof = std::move(*proof);
      pieces.push_back(std::move(rest));
      return;
    }
    const auto& [left, right] = std::get<Split>(verdict);
    cut(right.primitive(), rest.twist, count, pieces);
    // Making the right factor monic moves its leading coefficient through the left one.
    rest = {left.primitive(), rest.twist + right.lead().logarithmicDerivative(), {}};
  }
}

std::vector<QPiece> rightmostPieces(const QOperator& op, Index count) {
  const QPolyOperator whole = op.primitive();
  std::vector<QPiece> pieces;
  if (op.order() > 0) {
    cut(whole, QFunction(Rationals()), count, pieces);
  }
  std::ranges::reverse(pieces);
  return pieces;
}

std::vector<QPiece> proved(std::vector<QPiece> pieces, const QOperator& op) {
  const auto open = std::ranges::find_if(pieces, [](const QPiece& piece) { return piece.proof.doubt.has_value(); });
  if (open == pieces.end()) {
    return pieces;
  }
  std::string which = "whether the operator is irreducible";
  if (pieces.size() > 1) {
    which = "the operator is a product of factors of orders";
    for (const QPiece& piece : pieces) {
      which += (&piece == pieces.data() ? " " : ", ") + std::to_string(piece.op.order());
    }
    which += ", from the left, but whether number " + std::to_string(open - pieces.begin() + 1) + " is irreducible";
  } else if (open->op.order() < op.order()) {
    which = "the operator has a right factor of order " + std::to_string(open->op.order()) +
            ", but whether that is irreducible";
  }
  throw LimitError(which + " is in doubt: " + *open->proof.doubt, Remedy::AskForKnownFactors);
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
Index absoluteLength(const QPiece& piece) {
  if (piece.proof.absoluteLength) {
    return *piece.proof.absoluteLength;
  }
  const std::vector<LocalData>& known = piece.proof.places;
  const Eigenring ring(piece.op, known.empty() ? localData(piece.op, irreducibleFactors(piece.op.lead())) : known);
  const Algebra algebra = classify(ring.matrices());
  ensure(!algebra.element, "an irreducible operator has a division algebra as its eigenring");
  return algebra.degree;
}

std::vector<Index> ordersOf(const QOperator& op, bool isAbsolute) {
  std::vector<Index> orders;
  for (const QPiece& piece : proved(piecesOf(op), op)) {
    const Index length = isAbsolute ? absoluteLength(piece) : 1;
    orders.insert(orders.end(), length, piece.op.order() / length);
  }
  std::ranges::sort(orders);
  return orders;
}

} // namespace

std::vector<QPiece> piecesOf(const QOperator& op) { return rightmostPieces(op, std::numeric_limits<Index>::max()); }

std::vector<QOperator> factor(const QOperator& op) {
  std::vector<QOperator> factors;
  for (const QPiece& piece : proved(piecesOf(op), op)) {
    factors.push_back(monicTwist(piece.op, piece.twist));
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
  std::variant<Split, Proof> verdict = splitOrProve(whole);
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
  return monicOf(proved(rightmostPieces(op, 1), op)[0].op);
}

} // namespace priccati::internal
