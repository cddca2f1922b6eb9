#include "polynomial/point.hpp"

#include "polynomial/flint.hpp"

namespace priccati::internal {

namespace {

Words timesMatrix(std::span<const Word> row, const Matrix& matrix) {
  Matrix vector(matrix.field(), 0, matrix.rows());
  vector.appendRow(row);
  return (vector * matrix).row(0);
}

} // namespace

Point::Point(Poly minpoly) : minpoly_(std::move(minpoly)), root_(-minpoly_[0]) {
  const Field& base = minpoly_.field();
  if (degree() == 1) {
    return;
  }
  if (base.degree() == 1) {
    root_ = Field(base.modulus().prime(), minpoly_.words()).generator();
  } else {
    flattenTower();
  }
}

// Most elements generate the field over F_p. The powers of one that does are the new basis.
void Point::flattenTower() {
  const Field& base = minpoly_.field();
  const Field prime = base.primeField();
  const Index size = degree() * base.degree();
  for (;;) {
    const Poly generator = Poly::random(base, degree());
    Matrix powers(prime, 0, size);
    Poly power = Poly::one(base);
    for (Index i = 0; i < size; ++i, power = power * generator % minpoly_) {
      powers.appendRow(power.words());
    }
    if (powers.rank() == size) {
      toElement_ = powers.inverse();
      toPolynomial_ = std::move(powers);
      Words minpoly = timesMatrix((-power).words(), *toElement_);
      minpoly.push_back(1);
      root_ = Element(Field(base.modulus().prime(), minpoly), timesMatrix(Poly::x(base).words(), *toElement_));
      return;
    }
  }
}

Element Point::operator()(const Poly& f) const {
  if (degree() == 1) {
    return f(root_);
  }
  const Poly rest = f % minpoly_;
  return {field(), toElement_ ? timesMatrix(rest.words(), *toElement_) : rest.words()};
}

Poly Point::represent(const Element& value) const {
  return {minpoly_.field(), toPolynomial_ ? timesMatrix(value.words(), *toPolynomial_) : value.words()};
}

Poly Point::embed(const Poly& f) const {
  if (degree() == 1) {
    return f;
  }
  Poly result(field());
  for (Index i = f.degree(); i >= 0; --i) {
    result.addTerm(embed(f[i]), i);
  }
  return result;
}

std::optional<Poly> Point::restrict(const Poly& f) const {
  Poly result(minpoly_.field());
  for (Index i = f.degree(); i >= 0; --i) {
    const Poly coefficient = represent(f[i]);
    if (coefficient.degree() > 0) {
      return std::nullopt;
    }
    result.addTerm(coefficient[0], i);
  }
  return result;
}

Poly Irreducibles::next() {
  for (;;) {
    checkpoint();
    Poly candidate = Poly::one(field_).shiftedUp(degree_);
    Index digits = number_++;
    for (Index i = 0; i < degree_; ++i, digits /= field_.size()) {
      candidate.addTerm(field_.numbered(digits % field_.size()), i);
    }
    if (digits != 0) {
      ++degree_;
      number_ = 0;
    } else if (isIrreducible(candidate)) {
      return candidate;
    }
  }
}

Point randomPointOfDegree(const Field& field, Index degree) {
  for (;;) {
    if (Poly candidate = Poly::one(field).shiftedUp(degree) + Poly::random(field, degree); isIrreducible(candidate)) {
      return Point(std::move(candidate));
    }
  }
}

Point randomPoint(const Poly& avoided, Index attempt) {
  const Field& field = avoided.field();
  Index degree = 1 + attempt / 2;
  for (Index size = field.size(); size < 64; size *= field.size()) {
    ++degree;
  }
  // All points of one degree may be roots.
  for (Index tries = 0;; ++tries) {
    if (Point point = randomPointOfDegree(field, degree + tries / 8); !point(avoided).isZero()) {
      return point;
    }
  }
}

std::vector<Element> elementsAvoiding(const Poly& avoided, Index count) {
  const Field& field = avoided.field();
  std::vector<Element> result;
  for (Index i = 0; i < field.size() && std::ssize(result) < count; ++i) {
    checkpoint();
    if (!avoided(field.numbered(i)).isZero()) {
      result.push_back(field.numbered(i));
    }
  }
  return result;
}

std::optional<Element> randomElementAvoiding(const Poly& avoided) {
  const Field& field = avoided.field();
  const auto start = static_cast<Index>(randomBelow(field.size()));
  for (Index i = 0; i < field.size(); ++i) {
    checkpoint();
    Element candidate = field.numbered((start + i) % field.size());
    if (!avoided(candidate).isZero()) {
      return candidate;
    }
  }
  return std::nullopt;
}

} // namespace priccati::internal
