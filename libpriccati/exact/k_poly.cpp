#include "exact/k_poly.hpp"

namespace priccati::internal {

void KPoly::Builder::addTerm(const Scalar& c, Index exponent) {
  if (!c.isZero()) {
    coefficients_.resize(std::max(std::ssize(coefficients_), exponent + 1));
    if (c.isRational() || !field_.hasParameters()) {
      coefficients_[exponent] = coefficients_[exponent] + c;
    } else {
      others_.push_back(c.irrational().shiftedUp(exponent * field_.degree()));
    }
  }
}

KPoly::Builder::operator KPoly() const { return KPoly(field_, coefficients_) + KPoly(field_, sumOf(others_)); }

KPoly::KPoly(ExactField field, const Scalars& coefficients) : field_(std::move(field)) {
  requireSize(size::table(coefficients.size(), stride()), "a polynomial");
  std::vector<Rational> all(coefficients.size() * stride());
  std::vector<GroundPoly> others;
  for (Index i = 0; i < std::ssize(coefficients); ++i) {
    if (coefficients[i].isRational()) {
      all[i * stride()] = coefficients[i].rational();
      continue;
    }
    const GroundPoly coordinates = field_(coefficients[i]).coordinates();
    if (coordinates.rational() == nullptr) {
      others.push_back(coordinates.shiftedUp(i * stride()));
      continue;
    }
    for (Index k = 0; k < coordinates.length(); ++k) {
      all[i * stride() + k] = (*coordinates.rational())[k];
    }
  }
  packed_ = QPoly(all);
  if (!others.empty()) {
    packed_ += sumOf(others);
  }
}

bool KPoly::operator==(const KPoly& other) const {
  return stride() == other.stride() ? packed_ == other.packed_ : (*this - other).isZero();
}

Scalar KPoly::operator[](Index i) const {
  if (i < 0 || i >= length()) {
    return field_(0);
  }
  return rational() != nullptr ? Scalar((*rational())[i], field_)
                               : Scalar(field_, packed_.slice(i * stride(), (i + 1) * stride()));
}

Scalars KPoly::coefficients() const {
  Scalars all;
  for (Index i = 0; i < length(); ++i) {
    all.push_back((*this)[i]);
  }
  return all;
}

Scalar KPoly::operator()(const Scalar& point) const {
  const ExactField& field = larger(field_, point.field());
  if (rational() != nullptr && point.isRational()) {
    return {(*rational())(point.rational()), field};
  }
  if (!field.isExtension() && !point.isZero()) {
    return {field, packed_.substituted(0, point.coordinates(), std::ssize(field.parameters()) + 1).value()};
  }
  Scalar value = field(0);
  for (Index i = point.isZero() ? 0 : degree(); i >= 0; --i) {
    value = value * point + (*this)[i];
  }
  return value;
}

KPoly KPoly::over(const ExactField& field) const {
  ensure(field.contains(field_), "a polynomial lies over the field");
  return {field, field.degree() == stride() ? packed_ : packed_.restrided(stride(), field.degree(), 0, stride())};
}

std::optional<KPoly> KPoly::in(const ExactField& subfield) const {
  if (packed_.width(stride()) > subfield.degree() || (subfield.isRationals() && packed_.rational() == nullptr)) {
    return std::nullopt;
  }
  return KPoly(subfield, packed_.restrided(stride(), subfield.degree(), 0, subfield.degree()));
}

KPoly KPoly::coordinate(Index i) const {
  const Index width = field_.parent().degree();
  return {field_.parent(), packed_.restrided(stride(), width, i * width, width)};
}

KPoly& KPoly::operator+=(const KPoly& other) {
  if (field_ != other.field_) {
    const ExactField field = larger(field_, other.field_);
    return *this = over(field) + other.over(field);
  }
  packed_ += other.packed_;
  return *this;
}

KPoly& KPoly::operator-=(const KPoly& other) {
  if (field_ != other.field_) {
    return *this += -other;
  }
  packed_ -= other.packed_;
  return *this;
}

void KPoly::addScaled(const KPoly& other, const Scalar& c, Index shift) {
  if (!other.isZero() && !c.isZero()) {
    *this += shift == 0 ? other * c : (other * c).shiftedUp(shift);
  }
}

KPoly KPoly::operator*(const Scalar& c) const {
  return c.isRational() && field_.contains(c.field()) ? KPoly(field_, packed_ * c.rational()) : *this * KPoly(c);
}

KPoly KPoly::monic() const {
  return isZero() || stride() == 1 ? KPoly(field_, packed_.monic()) : *this * lead().inverse();
}

KPoly KPoly::slice(Index first, Index last) const {
  return {field_, packed_.slice(first * stride(), std::min(last, length()) * stride())};
}

KPolys integral(KPolys polys) {
  std::vector<GroundPoly> packed;
  std::ranges::transform(polys, std::back_inserter(packed), &KPoly::packed);
  packed = integral(std::move(packed));
  for (Index k = 0; k < std::ssize(polys); ++k) {
    polys[k] = KPoly(polys[k].field(), std::move(packed[k]));
  }
  return polys;
}

} // namespace priccati::internal
