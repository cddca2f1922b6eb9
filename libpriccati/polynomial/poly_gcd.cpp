// Greatest common divisors: Euclid's algorithm, and the half-GCD of Knuth and Schoenhage in O(M(n) log n).
#include <algorithm>

#include "core/tuning.hpp"
#include "polynomial/poly.hpp"

namespace priccati::internal {

namespace {

/// A product of Euclidean steps: a 2 x 2 matrix, row after row.
using Steps = Polys;

Steps noSteps(const Field& field) { return {Poly::one(field), Poly(field), Poly(field), Poly::one(field)}; }

void euclideanStep(Poly& a, Poly& b, Steps* steps) {
  PolyDivision division = divide(a, b);
  a = std::exchange(b, std::move(division.remainder));
  for (Index j = 0; steps != nullptr && j < 2; ++j) {
    Poly& upper = (*steps)[j];
    if (division.quotient.length() == 2) { // the usual case
      upper.addScaled((*steps)[2 + j], -division.quotient[0]);
      upper.addScaled((*steps)[2 + j], -division.quotient[1], 1);
    } else {
      upper -= division.quotient * (*steps)[2 + j];
    }
    std::swap(upper, (*steps)[2 + j]);
  }
}

/// Euclid's algorithm over F_p, in place.
Poly gcdOfShort(const Poly& first, const Poly& second) {
  const Modulus& p = first.field().modulus();
  Words a = first.words();
  Words b = second.words();
  for (; !b.empty(); std::swap(a, b)) {
    const Word unit = p.neg(p.inverse(b.back()));
    while (a.size() >= b.size()) {
      p.addScaled(&a[a.size() - b.size()], b.data(), p.mul(a.back(), unit), std::ssize(b));
      while (!a.empty() && a.back() == 0) {
        a.pop_back();
      }
    }
  }
  return Poly(first.field(), std::move(a)).monic();
}

Steps halfGcd(Poly& a, Poly& b, bool wantSteps);

/// Takes the steps that the coefficients from `cut` up determine.
Steps reduceByTop(Poly& a, Poly& b, Index cut) {
  Poly topA = a.shiftedDown(cut);
  Poly topB = b.shiftedDown(cut);
  Steps steps = halfGcd(topA, topB, true);
  Polys low = multiplyMatrices(steps, {a.truncated(cut), b.truncated(cut)}, 2);
  a = std::move(low[0]) + topA.shiftedUp(cut);
  b = std::move(low[1]) + topB.shiftedUp(cut);
  return steps;
}

/// For deg a > deg b, takes Euclidean steps until b has fewer than half of a's coefficients.
Steps halfGcd(Poly& a, Poly& b, bool wantSteps) {
  const Index half = (a.degree() + 1) / 2;
  if (a.degree() < tuning::halfGcdDegree || b.degree() < half) {
    Steps steps = noSteps(a.field());
    while (b.degree() >= half) {
      euclideanStep(a, b, wantSteps ? &steps : nullptr);
    }
    return steps;
  }
  Steps first = reduceByTop(a, b, half);
  if (b.degree() >= half) {
    euclideanStep(a, b, wantSteps ? &first : nullptr);
  }
  if (b.degree() < half) {
    return first;
  }
  const Steps second = reduceByTop(a, b, 2 * half - a.degree());
  return wantSteps ? multiplyMatrices(second, first, 2) : Steps();
}

} // namespace

Poly gcdPlain(Poly a, Poly b) {
  while (!b.isZero()) {
    a = std::exchange(b, dividePlain(a, b).remainder);
  }
  return a.monic();
}

Poly gcd(Poly a, Poly b) {
  while (b.degree() > 0) {
    if (a.field().degree() == 1 && std::max(a.degree(), b.degree()) < tuning::halfGcdDegree) {
      return gcdOfShort(a, b);
    }
    euclideanStep(a, b, nullptr);
    if (b.degree() >= tuning::halfGcdDegree) {
      halfGcd(a, b, false);
    }
  }
  return b.isZero() ? a.monic() : Poly::one(a.field());
}

Poly lcm(const Poly& a, const Poly& b) { return (a / gcd(a, b) * b).monic(); }

Poly removeContent(Polys& polys) {
  std::vector<const Poly*> byDegree;
  for (const Poly& poly : polys) {
    if (!poly.isZero()) {
      byDegree.push_back(&poly);
    }
  }
  ensure(!byDegree.empty(), "a content is taken of something");
  std::stable_sort(byDegree.begin(), byDegree.end(), [](auto* a, auto* b) { return a->degree() < b->degree(); });
  Poly content = byDegree[0]->monic();
  for (Index i = 1; i < std::ssize(byDegree) && content.degree() > 0; ++i) {
    content = gcd(*byDegree[i], std::move(content));
  }
  divideAll(polys, content);
  return content;
}

Poly padeDenominator(Poly f, Poly modulus) { return halfGcd(modulus, f, true)[3]; }

Poly inverseMod(const Poly& a, const Poly& modulus) {
  Poly u = modulus;
  Poly v = a % modulus;
  Steps steps = noSteps(a.field());
  while (!v.isZero()) {
    euclideanStep(u, v, &steps);
    if (v.degree() >= tuning::halfGcdDegree) {
      steps = multiplyMatrices(halfGcd(u, v, true), steps, 2);
    }
  }
  ensure(u.degree() == 0, "an inverse exists");
  return steps[1] / u;
}

} // namespace priccati::internal
