// The driver: split off central and small factors while there are any, and give each remaining piece to the general
// path.
#include "factor/factor.hpp"

#include <algorithm>

#include "connection/connection.hpp"
#include "factor/large_factors.hpp"
#include "factor/small_factors.hpp"
#include "operator/division.hpp"

namespace priccati::internal {

namespace {

/// Stands for the monic operator symbol(D + twist). Keeping the twist apart keeps the symbol small.
struct Piece {
  Bivariate symbol;
  Components components;
  Fraction twist;

  Index length() const { return compositionLength(components); }
  bool isCentral() const { return isSplitCentral(symbol, components); }
};

std::optional<OperatorPair> splitCentral(const Piece& piece) {
  for (const Component& component : piece.components) {
    if (component.kind != Component::Kind::Inseparable &&
        component.multiplicity >= piece.symbol.field().characteristic()) {
      const Operator central(component.factor.frobenius());
      if (auto [quotient, remainder] = divide(Operator(piece.symbol), central); remainder.isZero()) {
        return OperatorPair{std::move(quotient), central};
      }
    }
  }
  return std::nullopt;
}

/// With constant coefficients, an operator is its own characteristic polynomial.
std::vector<Piece> constantPieces(const Piece& piece) {
  std::vector<Piece> pieces;
  for (const Component& component : piece.components) {
    pieces.insert(pieces.end(), component.multiplicity,
                  {component.factor, {{component.factor, 1, component.kind}}, piece.twist});
  }
  return pieces;
}

/// The pieces from the right, until they hold `count` irreducible factors.
std::vector<Piece> cutIntoPieces(const Piece& piece, Index count, Index budget) {
  if (piece.symbol.degreeX() == 0) {
    return constantPieces(piece);
  }
  std::optional<OperatorPair> pair;
  if (piece.length() > 1 && !piece.isCentral()) {
    pair = splitCentral(piece);
    pair = pair ? pair : splitSmall(piece.symbol, piece.components, budget);
  }
  if (!pair) {
    return {piece};
  }
  const Bivariate left = primitiveSymbol(pair->left);
  const Bivariate right = primitiveSymbol(pair->right);
  const auto [ofLeft, ofRight] = shareComponents(piece.components, left, right);
  std::vector<Piece> pieces = cutIntoPieces({right, ofRight, piece.twist}, count, budget);
  if (const Index missing = count - compositionLength(ofRight); missing > 0) {
    // Making the right factor monic moves its leading coefficient through the left one.
    const Fraction twist = piece.twist + logarithmicDerivative(pair->right.lead());
    std::ranges::move(cutIntoPieces({left, ofLeft, twist}, missing, budget), std::back_inserter(pieces));
  }
  const auto isBurden = [&](const Piece& part) { return part.length() > 1 && outgrows(part.symbol, piece.symbol); };
  return std::ranges::any_of(pieces, isBurden) ? std::vector{piece} : pieces;
}

std::vector<Piece> piecesOf(const Bivariate& symbol, const Components& components, Index count) {
  if (symbol.degreeY() == 0) {
    return {};
  }
  return cutIntoPieces({symbol, components, Fraction(symbol.field())}, count, smallDegreeFor(symbol));
}

std::vector<Operator> factorsFromRight(const Piece& piece, Index count) {
  if (piece.length() == 1) {
    return {monicTwist(piece.symbol, piece.twist)};
  }
  return piece.isCentral() ? centralFactors(piece.components[0], piece.twist, count)
                           : largeFactors(piece.symbol, piece.components, piece.twist, count);
}

/// The factors of all pieces, applied in turn to exp(c x) at a point, must give what the operator gives.
void confirmProduct(const Bivariate& symbol, const std::vector<Operator>& factors) {
  const Field& field = symbol.field();
  const Index order = symbol.degreeY();
  const auto vanishesAt = [](const Poly& f, const Point& point) { return (f % point.minpoly()).isZero(); };
  Point point = randomPoint(symbol.lead(), 0);
  for (Index attempt = 1;
       std::any_of(factors.begin(), factors.end(), [&](auto& f) { return vanishesAt(f.denominator(), point); });) {
    point = randomPoint(symbol.lead(), attempt++);
  }
  const Poly precision = pow(point.minpoly(), order + 1);
  const Poly rate = Poly::random(field, point.degree());
  const auto apply = [&](const Bivariate& op, Poly f) {
    Poly sum(field);
    for (const Poly& row : op.rows()) {
      sum += row % precision * f;
      f = (f.derivative() + f * rate) % precision;
    }
    return sum * inverseMod(op.lead(), precision) % precision;
  };
  Poly value = Poly::one(field);
  for (Index k = std::ssize(factors) - 1; k >= 0; --k) {
    value = apply(factors[k].numerator(), value);
  }
  ensure(point(value) == point(apply(symbol, Poly::one(field))), "the factors multiply back");
}

std::vector<Operator> factorPieces(const Bivariate& symbol, const std::vector<Piece>& pieces) {
  std::vector<Operator> factors;
  for (const Piece& piece : pieces) {
    std::ranges::move(factorsFromRight(piece, piece.length()), std::back_inserter(factors));
  }
  std::reverse(factors.begin(), factors.end());
  confirmProduct(symbol, factors);
  return factors;
}

std::vector<Operator> withLead(const Operator& op, std::vector<Operator> factors) {
  factors.insert(factors.begin(), Operator(op.lead()));
  return factors;
}

} // namespace

Bivariate primitiveSymbol(const Operator& op) {
  if (op.isZero()) {
    throw InputError("the operator is zero");
  }
  return op.numerator().primitive();
}

std::pair<Components, Components> shareComponents(const Components& whole, const Bivariate& first,
                                                  const Bivariate& second) {
  if (second.degreeX() + second.degreeY() < first.degreeX() + first.degreeY()) {
    auto [ofSecond, ofFirst] = shareComponents(whole, second, first);
    return {std::move(ofFirst), std::move(ofSecond)};
  }
  Components ofFirst = whole.size() == 1 ? whole : componentsOfOperator(first);
  if (whole.size() == 1) {
    ofFirst[0].multiplicity = first.degreeY() / whole[0].factor.degreeY();
  }
  return {ofFirst, difference(whole, ofFirst)};
}

std::vector<Index> factorOrders(const Operator& op) {
  const Bivariate symbol = primitiveSymbol(op);
  if (symbol.degreeY() == 1) {
    return {1};
  }
  std::vector<Index> orders;
  for (const Component& component : componentsOfOperator(symbol)) {
    orders.insert(orders.end(), component.length(), component.simpleRank());
  }
  std::sort(orders.begin(), orders.end());
  return orders;
}

std::vector<Operator> factor(const Operator& op) {
  const Bivariate symbol = primitiveSymbol(op);
  if (symbol.degreeY() == 1) {
    return withLead(op, {op.monic()});
  }
  return withLead(op, factorPieces(symbol, piecesOf(symbol, componentsOfOperator(symbol), symbol.degreeY())));
}

std::optional<std::vector<Operator>> factorIfSmall(const Bivariate& symbol, const Components& components) {
  const std::vector<Piece> pieces = piecesOf(symbol, components, symbol.degreeY());
  if (std::ssize(pieces) < compositionLength(components)) {
    return std::nullopt;
  }
  return factorPieces(symbol, pieces);
}

std::vector<Operator> factorWithoutGuessing(const Operator& op) {
  const Bivariate symbol = primitiveSymbol(op);
  return withLead(op, factorPieces(symbol, {{symbol, componentsOfOperator(symbol), Fraction(op.field())}}));
}

Operator rightFactor(const Operator& op) {
  const Bivariate symbol = primitiveSymbol(op);
  if (symbol.degreeY() == 0) {
    throw InputError("an operator of order 0 has no irreducible factor");
  }
  if (symbol.degreeY() == 1) {
    return op.monic();
  }
  return factorsFromRight(piecesOf(symbol, componentsOfOperator(symbol), 1)[0], 1)[0];
}

} // namespace priccati::internal
