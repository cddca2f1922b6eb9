// Products and division in characteristic 0. Over the ground field they are those of its own polynomials.
#include "core/power.hpp"
#include "exact/k_poly.hpp"

namespace priccati::internal {

namespace {

/// The coefficients are polynomials in the generator, of length `first` in a and `second` in b.
GroundPoly packedProduct(const ExactField& field, const GroundPoly& a, const GroundPoly& b) {
  if (!field.isExtension() || a.isZero() || b.isZero()) {
    return a * b;
  }
  const ExactField& parent = field.parent();
  const Index d = field.relativeDegree();
  const auto moved = [n = parent.degree()](const GroundPoly& f, Index stride, Index newStride, Index from,
                                           Index count) {
    return f.restrided(n * stride, n * newStride, n * from, n * count);
  };
  const Index first = (a.width(field.degree()) - 1) / parent.degree() + 1;
  const Index second = (b.width(field.degree()) - 1) / parent.degree() + 1;
  const Index wide = first + second - 1;
  GroundPoly whole = packedProduct(parent, moved(a, d, wide, 0, first), moved(b, d, wide, 0, second));
  if (const Index high = wide - d; high > 0) {
    GroundPoly tops = moved(whole, wide, 2 * high - 1, d, high);
    if (high > 1) {
      tops = packedProduct(parent, tops, field.reciprocal().shiftedDown(d - 1 - high).packed());
    }
    whole -= packedProduct(parent, moved(tops, 2 * high - 1, wide, high - 1, high), field.minpoly().packed());
  }
  return moved(whole, wide, d, 0, std::min(wide, d));
}

/// By halves, so that no number grows beyond those of the quotient. Newton's iteration would invert b.
KPoly quotientByMonic(const KPoly& a, const KPoly& b) {
  const Index count = a.length() - b.degree();
  if (count <= 1 || b.degree() == 0) {
    return a.shiftedDown(b.degree());
  }
  if (const Index idle = b.length() - count; idle > 0) {
    return quotientByMonic(a.shiftedDown(idle), b.shiftedDown(idle));
  }
  const Index half = count / 2;
  const KPoly high = quotientByMonic(a.shiftedDown(half), b);
  return high.shiftedUp(half) + quotientByMonic(a - (high * b).shiftedUp(half), b);
}

} // namespace

KPoly operator*(const KPoly& a, const KPoly& b) {
  const ExactField& field = larger(a.field(), b.field());
  if (a.field().degree() != b.field().degree()) {
    return a.over(field) * b.over(field);
  }
  return {field, packedProduct(field, a.packed(), b.packed())};
}

KPoly multiplyTruncated(const KPoly& a, const KPoly& b, Index count) {
  const ExactField& field = larger(a.field(), b.field());
  return a.rational() != nullptr && b.rational() != nullptr
             ? KPoly(field, multiplyTruncated(*a.rational(), *b.rational(), count))
             : (a.truncated(count) * b.truncated(count)).truncated(count);
}

KPoly pow(const KPoly& a, Index exponent) {
  const ExactField& field = a.field();
  if (!field.isExtension()) {
    return {field, pow(a.packed(), exponent)};
  }
  if (const std::optional<KPoly> below = a.in(field.parent())) {
    return pow(*below, exponent).over(field);
  }
  requireSize((size::table(a.degree(), exponent) + 1) *
                  (size::table(field.degree()) + size::table(exponent, a.height())),
              "a power");
  return power(a, exponent, KPoly::one(field), std::multiplies());
}

KPolys multiplyMatrices(const KPolys& a, const KPolys& b, Index inner) {
  const Index columns = std::ssize(b) / inner;
  KPolys result(a.size() / inner * columns, KPoly(larger(a[0].field(), b[0].field())));
  for (Index at = 0; at < std::ssize(result); ++at) {
    for (Index k = 0; k < inner; ++k) {
      if (const KPoly& left = a[at / columns * inner + k]; !left.isZero() && !b[k * columns + at % columns].isZero()) {
        result[at] += left * b[k * columns + at % columns];
      }
    }
  }
  return result;
}

KPoly translate(const KPoly& f, const Scalar& c) {
  const ExactField& field = larger(f.field(), c.field());
  if (c.isZero() || f.degree() <= 0) {
    return f.over(field);
  }
  if (f.rational() != nullptr && c.isRational()) {
    return KPoly(f.field(), translate(*f.rational(), c.rational())).over(field);
  }
  if (!field.isExtension()) {
    return {field, f.packed().substituted(0, KPoly::linear(-c).packed(), std::ssize(field.parameters()) + 1).value()};
  }
  const Index half = f.length() / 2;
  return translate(f.truncated(half), c) + translate(f.shiftedDown(half), c) * pow(KPoly::linear(-c), half);
}

KPoly antiderivative(const KPoly& f) {
  Scalars terms{0};
  for (Index i = 0; i < f.length(); ++i) {
    terms.push_back(f[i] / (i + 1));
  }
  return {f.field(), terms};
}

KPoly inverseSeries(const KPoly& a, Index count) {
  if (count <= 1) {
    return KPoly(a[0].inverse());
  }
  const Index half = (count + 1) / 2;
  const KPoly low = inverseSeries(a, half);
  return low - multiplyTruncated(low, multiplyTruncated(a, low, count).shiftedDown(half), count - half).shiftedUp(half);
}

KPoly quotient(const KPoly& a, const KPoly& b) {
  ensure(!b.isZero(), "no division by zero");
  const Scalar unit = b.lead().inverse();
  return quotientByMonic(a, b * unit) * unit;
}

KPoly operator%(const KPoly& a, const KPoly& b) {
  const ExactField& field = larger(a.field(), b.field());
  if (a.rational() != nullptr && b.rational() != nullptr) {
    return {field, *a.rational() % *b.rational()};
  }
  if (b.degree() == 1 && !field.isExtension()) {
    return KPoly(a(-b[0] / b[1]));
  }
  return a.degree() < b.degree() ? a.over(field) : a - quotient(a, b) * b;
}

KPoly gcdPlain(KPoly a, KPoly b) {
  while (!b.isZero()) {
    b = b.monic();
    a = std::exchange(b, a % b);
  }
  return a.monic();
}

KPoly inverseModPlain(const KPoly& a, const KPoly& modulus) {
  const ExactField& field = larger(a.field(), modulus.field());
  if (a.rational() != nullptr && modulus.rational() != nullptr) {
    return {field, inverseMod(*a.rational(), *modulus.rational())};
  }
  // Each remainder stands beside the multiplier that takes a to it.
  std::pair before(modulus, KPoly(field));
  std::pair now(a % modulus, KPoly::one(field));
  for (;;) {
    ensure(!now.first.isZero(), "an inverse exists");
    const Scalar unit = now.first.lead().inverse();
    now = {now.first * unit, now.second * unit};
    if (now.first.degree() == 0) {
      return std::move(now.second);
    }
    const KPoly step = quotient(before.first, now.first);
    before = std::exchange(now, std::pair(before.first - step * now.first, before.second - step * now.second));
  }
}

} // namespace priccati::internal
