// The driver: split off central and small factors while there are any, and give each remaining piece to the general
// path.
#include "factor/factor.hpp"

#include "factor/large_factors.hpp"
#include "factor/verify.hpp"
#include "operator/division.hpp"

namespace priccati::internal {

namespace {

/// Stands for the monic operator op(D + twist). Keeping the twist apart keeps `op` small.
struct Piece : Part {
  RationalFunction twist;

  bool isFinal() const { return length() == 1; }
  bool isCentral() const { return isSplitCentral(op, components); }
};

std::optional<OperatorPair> splitOffCentral(const Part& part) {
  for (const Component& component : part.components) {
    if (component.kind != Component::Kind::Inseparable && component.multiplicity >= part.op.field().characteristic()) {
      const Operator central(centralOf(component.curve));
      if (auto [quotient, remainder] = divide(Operator(part.op), central); remainder.isZero()) {
        return OperatorPair{std::move(quotient), central};
      }
    }
  }
  return std::nullopt;
}

std::optional<OperatorPair> split(const Piece& piece, Index budget) {
  if (piece.isFinal() || piece.isCentral()) {
    return std::nullopt;
  }
  if (auto pair = splitOffCentral(piece)) {
    return pair;
  }
  return splitSmall(piece.op, piece.components, budget);
}

/// With constant coefficients, an operator is its own characteristic polynomial.
std::vector<Piece> constantPieces(const Piece& piece) {
  std::vector<Piece> pieces;
  for (const Component& component : piece.components) {
    const Part simple{PolyOperator::ofSymbol(component.curve.equation()), {{component.curve, 1, component.kind}}};
    pieces.insert(pieces.end(), component.multiplicity, {simple, piece.twist});
  }
  return pieces;
}

/// The pieces from the right, until they hold `count` irreducible factors.
std::vector<Piece> cutIntoPieces(const Piece& piece, Index count, Index budget) {
  if (piece.op.degreeX() == 0) {
    return constantPieces(piece);
  }
  const std::optional<OperatorPair> pair = split(piece, budget);
  if (!pair) {
    return {piece};
  }
  const std::vector<Part> parts = partsOf(piece, {pair->left, pair->right});
  const Part& left = parts[0];
  const Part& right = parts[1];
  std::vector<Piece> pieces = cutIntoPieces({right, piece.twist}, count, budget);
  if (const Index missing = count - right.length(); missing > 0) {
    // Making the right factor monic moves its leading coefficient through the left one.
    const RationalFunction twist = piece.twist + pair->right.lead().logarithmicDerivative();
    std::ranges::move(cutIntoPieces({left, twist}, missing, budget), std::back_inserter(pieces));
  }
  return unlessOutgrown(std::move(pieces), piece);
}

std::vector<Piece> piecesOf(const Part& part, Index count) {
  return cutIntoPieces({part, RationalFunction(part.op.field())}, count, smallDegreeFor(part.op));
}

std::vector<Operator> factorsFromRight(const Piece& piece, Index count) {
  if (piece.isFinal()) {
    return {monicTwist(piece.op, piece.twist)};
  }
  if (piece.isCentral()) {
    return factorsOfFlag(Remaining(centralSolutions(piece.components[0], count)), piece.twist);
  }
  return largeFactors(piece.op, piece.components, piece.twist, count);
}

std::vector<Operator> factorPieces(const PolyOperator& whole, const std::vector<Piece>& pieces) {
  std::vector<Operator> factors;
  for (const Piece& piece : pieces) {
    std::ranges::move(factorsFromRight(piece, piece.length()), std::back_inserter(factors));
  }
  std::reverse(factors.begin(), factors.end());
  verifyProduct(whole, factors);
  return factors;
}

std::vector<Operator> withLead(const Operator& op, std::vector<Operator> factors) {
  factors.insert(factors.begin(), Operator(op.lead()));
  return factors;
}

} // namespace

std::vector<Index> factorOrders(const Operator& op) {
  const PolyOperator whole = op.primitive();
  return op.order() == 1 ? std::vector<Index>{1} : simpleRanks(componentsOfOperator(whole));
}

std::vector<Operator> factor(const Operator& op) {
  const PolyOperator whole = op.primitive();
  if (op.order() <= 1) {
    return withLead(op, std::vector<Operator>(op.order(), monicOf(whole)));
  }
  return withLead(op, factorPieces(whole, piecesOf(Part::of(whole), op.order())));
}

std::optional<std::vector<Operator>> factorIfSmall(const Part& part) {
  const std::vector<Piece> pieces = piecesOf(part, part.op.order());
  if (std::ssize(pieces) < part.length()) {
    return std::nullopt;
  }
  return factorPieces(part.op, pieces);
}

std::vector<Operator> factorWithoutGuessing(const Operator& op) {
  const PolyOperator whole = op.primitive();
  return withLead(op, factorPieces(whole, {{Part::of(whole), RationalFunction(op.field())}}));
}

Operator rightFactor(const Operator& op) {
  const PolyOperator whole = op.primitive();
  if (op.order() == 0) {
    throw InputError("an operator of order 0 has no irreducible factor");
  }
  if (op.order() == 1) {
    return monicOf(whole);
  }
  std::vector<Operator> factors = factorsFromRight(piecesOf(Part::of(whole), 1)[0], 1);
  factors.resize(1, factors[0]);
  verifyRightFactors(whole, factors);
  return factors[0];
}

} // namespace priccati::internal
