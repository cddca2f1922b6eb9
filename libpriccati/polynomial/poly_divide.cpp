// Division of polynomials: long division, and Newton's iteration on the reversed divisor.
#include <algorithm>

#include "core/parallel.hpp"
#include "core/tuning.hpp"
#include "polynomial/poly.hpp"

namespace priccati::internal {

namespace {

Index quotientLength(const Poly& a, const Poly& b) { return a.degree() - b.degree() + 1; }

bool newtonPays(Index quotient, const Poly& b) {
  const Index weight = b.field().degree() == 1 ? 1 : 16;
  return std::min(quotient, b.length()) * weight >= tuning::newtonDivisionLength;
}

Poly reciprocal(const Poly& b, Index count) { return inverseSeries(b.reversed(b.length()), count); }

Poly quotientBy(const Poly& a, const Poly& b, const Poly& reciprocalOfB) {
  const Index count = quotientLength(a, b);
  if (count <= 0) {
    return Poly(a.field());
  }
  return multiplyTruncated(a.shiftedDown(b.degree()).reversed(count), reciprocalOfB, count).reversed(count);
}

Poly remainderFrom(const Poly& a, const Poly& b, const Poly& quotient) {
  return a.truncated(b.degree()) - multiplyTruncated(quotient, b, b.degree());
}

} // namespace

PolyDivision dividePlain(const Poly& a, const Poly& b) {
  ensure(!b.isZero(), "no division by zero");
  const Field& field = a.field();
  const Index count = quotientLength(a, b);
  if (count <= 0) {
    return {Poly(field), a};
  }
  const Modulus& p = field.modulus();
  const Index n = field.degree();
  const Index degree = b.degree();
  const Element unit = b.lead().inverse();
  Words rest = a.words();
  Words quotient(count * n);
  for (Index i = count - 1; i >= 0; --i) {
    if (i % 1024 == 0) {
      checkpoint();
    }
    if (n == 1) {
      quotient[i] = p.mul(rest[i + degree], unit.words()[0]);
      p.addScaled(&rest[i], b.at(0), p.neg(quotient[i]), degree);
    } else {
      const Element c = Element(field, &rest[(i + degree) * n]) * unit;
      std::copy_n(c.words().begin(), n, &quotient[i * n]);
      field.addScaled(&rest[i * n], b.at(0), -c, degree);
    }
  }
  rest.resize(degree * n);
  return {Poly(field, std::move(quotient)), Poly(field, std::move(rest))};
}

PolyDivision divide(const Poly& a, const Poly& b) {
  if (!newtonPays(quotientLength(a, b), b)) {
    return dividePlain(a, b);
  }
  Poly quotient = a / b;
  Poly remainder = remainderFrom(a, b, quotient);
  return {std::move(quotient), std::move(remainder)};
}

Poly operator/(const Poly& a, const Poly& b) {
  if (b.degree() == 0) {
    return a * b.lead().inverse();
  }
  const Index count = quotientLength(a, b);
  if (newtonPays(count, b)) {
    return quotientBy(a, b, reciprocal(b, count));
  }
  // The quotient depends on the top coefficients only.
  const Index unused = std::max<Index>(b.length() - std::max<Index>(count, 1), 0);
  return dividePlain(a.shiftedDown(unused), b.shiftedDown(unused)).quotient;
}

Poly operator%(const Poly& a, const Poly& b) { return divide(a, b).remainder; }

Poly inverseSeries(const Poly& a, Index count) {
  if (count <= 1) {
    return Poly(a[0].inverse());
  }
  const Index half = (count + 1) / 2;
  Poly inverse = inverseSeries(a, half);
  const Poly error = (a.truncated(count) * inverse).slice(half, count);
  inverse.addScaled(multiplyTruncated(error, inverse, count - half), a.field()(-1), half);
  return inverse;
}

Poly powMod(const Poly& a, std::uint64_t exponent, const Poly& modulus) {
  const Index degree = modulus.degree();
  const bool shares = newtonPays(degree, modulus);
  const Poly shared = shares ? reciprocal(modulus, degree) : modulus;
  return power(a % modulus, exponent, Poly::one(a.field()) % modulus, [&](const Poly& u, const Poly& v) {
    const Poly product = u * v;
    return shares ? remainderFrom(product, modulus, quotientBy(product, modulus, shared)) : product % modulus;
  });
}

void divideAll(Polys& polys, const Poly& divisor) {
  if (divisor.isOne()) {
    return;
  }
  const Index count = maxDegree(polys) - divisor.degree() + 1;
  if (!newtonPays(count, divisor)) {
    for (Poly& poly : polys) {
      poly = poly / divisor;
    }
    return;
  }
  const Poly shared = reciprocal(divisor, count);
  parallelFor(std::ssize(polys), tuning::quotientNanoseconds * static_cast<double>(count),
              [&](Index i) { polys[i] = quotientBy(polys[i], divisor, shared); });
}

} // namespace priccati::internal
