// Greatest common divisors: Euclid's algorithm, and the half-GCD of Knuth and Schoenhage in O(M(n) log n).
#include <algorithm>
#include <numeric>

#include "core/tuning.hpp"
#include "polynomial/multiplier.hpp"

namespace priccati::internal {

namespace {

/// A product of Euclidean steps: a 2 x 2 matrix, row after row.
using Steps = Polys;

Steps noSteps(const Field& field) { return {Poly::one(field), Poly(field), Poly(field), Poly::one(field)}; }

/// a - q b.
Poly lessMultiple(Poly a, const Poly& q, const Poly& b) {
  if (q.length() != 2) {
    return std::move(a) - q * b;
  }
  a.addScaled(b, -q[0]);
  a.addScaled(b, -q[1], 1);
  return a;
}

/// Returns the quotient.
Poly euclideanStep(Poly& a, Poly& b) {
  PolyDivision division = divide(a, b);
  a = std::exchange(b, std::move(division.remainder));
  return std::move(division.quotient);
}

/// Euclid's algorithm over F_p, in place. Zeros behind each array let every loop fill its registers.
class ShortEuclid {
public:
  ShortEuclid(const Poly& a, const Poly& b, bool wantsSteps)
      : field_(a.field()), upper_{a.words(), a.degree(), {}}, lower_{b.words(), b.degree(), {}} {
    for (Row* row : {&upper_, &lower_}) {
      row->words.resize(std::max(a.length(), b.length()) + slack);
      row->cofactors.resize(wantsSteps ? 2 * row->words.size() : 0);
    }
    if (wantsSteps) {
      upper_.cofactors[0] = lower_.cofactors[1] = 1;
    }
  }

  void reduceTo(Index degree) {
    const Modulus& p = field_.modulus();
    const Index start = upper_.degree;
    for (; lower_.degree > degree; std::swap(upper_, lower_)) {
      const Word unit = p.neg(p.inverse(lower_.words[lower_.degree]));
      const Index cofactors = 2 * (start - upper_.degree + 1);
      for (; upper_.degree >= 0 && (upper_.degree >= lower_.degree || upper_.words[upper_.degree] == 0);
           --upper_.degree) {
        if (const Word c = p.mul(upper_.words[upper_.degree], unit); c != 0) {
          const Index shift = upper_.degree - lower_.degree;
          p.addScaled(&upper_.words[shift], lower_.words.data(), c, (lower_.degree + slack) / slack * slack);
          if (!upper_.cofactors.empty()) {
            p.addScaled(&upper_.cofactors[2 * shift], lower_.cofactors.data(), c,
                        (cofactors + slack - 1) / slack * slack);
          }
        }
      }
    }
  }

  Poly first() const { return {field_, upper_.words}; }
  Steps steps() const {
    Steps result;
    for (Index at = 0; at < 4; ++at) {
      Words entry(upper_.words.size());
      copyStrided(entry.data(), 1, &(at < 2 ? upper_ : lower_).cofactors[at % 2], 2, std::ssize(entry));
      result.emplace_back(field_, std::move(entry));
    }
    return result;
  }

private:
  static constexpr Index slack = 8;
  struct Row {
    Words words;
    Index degree;
    Words cofactors; // two polynomials, interleaved
  };

  Field field_;
  Row upper_;
  Row lower_;
};

Steps plainSteps(Poly a, Poly b, Index target) {
  if (a.field().degree() == 1) {
    ShortEuclid euclid(a, b, true);
    euclid.reduceTo(target);
    return euclid.steps();
  }
  Steps steps = noSteps(a.field());
  while (b.degree() > target) {
    const Poly quotient = euclideanStep(a, b);
    for (Index j = 0; j < 2; ++j) {
      steps[j] = lessMultiple(std::move(steps[j]), quotient, steps[2 + j]);
      std::swap(steps[j], steps[2 + j]);
    }
  }
  return steps;
}

/// The largest drop up to this one that fills the transforms at every level. A leaf's is the least.
Index fittingDrop(const Field& field, Index most) {
  Index drop = field.degree() == 1 ? tuning::halfGcdLeaf
                                   : std::max<Index>(tuning::halfGcdLeafOverExtension / strideOf(field), 2);
  while (2 * drop <= most) {
    drop *= 2;
  }
  return drop;
}

/// For deg a > deg b, the steps until b has degree at most deg a - drop. Their entries have degree below `drop`, and
/// depend on the top 2 drop - 1 coefficients only. The transform of the first half serves twice.
Steps stepsFor(const Poly& a, const Poly& b, Index drop) {
  const Index n = a.degree();
  if (b.degree() <= n - drop || b.isZero()) {
    return noSteps(a.field());
  }
  const Index cut = std::max<Index>(n - 2 * drop + 2, 0);
  Polys pair{a.shiftedDown(cut), b.shiftedDown(cut)};
  if (drop <= fittingDrop(a.field(), 0)) {
    return plainSteps(std::move(pair[0]), std::move(pair[1]), n - cut - drop);
  }
  Steps first = stepsFor(pair[0], pair[1], fittingDrop(a.field(), drop - 1));
  const Index taken = first[3].degree();
  const Multiplier kept(first, 2, std::min(drop, 8 * taken));
  pair = kept.times(pair, std::max<Index>(n - cut - 2 * drop + 2 + taken, 0), n - cut - taken + 1);
  if (pair[1].degree() <= pair[0].degree() - (drop - taken) || pair[1].isZero()) {
    return first;
  }
  const Poly quotient = euclideanStep(pair[0], pair[1]);
  Steps second = stepsFor(pair[0], pair[1], drop - taken - quotient.degree());
  for (Index i = 0; i < 4; i += 2) {
    second[i] = lessMultiple(std::move(second[i]), quotient, second[i + 1]);
    std::swap(second[i], second[i + 1]);
  }
  return kept.after(second, 0, maxDegree(second) + taken + 1);
}

/// The largest k for which both are polynomials in x^k.
Index commonPeriod(const Poly& a, const Poly& b) {
  Index period = 0;
  for (const Poly* f : {&a, &b}) {
    for (Index i = 1; i < f->length() && period != 1; ++i) {
      period = f->field().isZero(f->at(i)) ? period : std::gcd(period, i);
    }
  }
  return period;
}

/// Takes every `from`-th coefficient to every `to`-th place.
Poly respaced(const Poly& f, Index from, Index to) {
  const Index n = f.field().degree();
  Words words((f.degree() / from * to + 1) * n);
  for (Index j = 0; j < n; ++j) {
    copyStrided(&words[j], to * n, f.at(0) + j, from * n, f.degree() / from + 1);
  }
  return {f.field(), std::move(words)};
}

} // namespace

Poly gcdPlain(Poly a, Poly b) {
  while (!b.isZero()) {
    a = std::exchange(b, dividePlain(a, b).remainder);
  }
  return a.monic();
}

Poly gcd(Poly a, Poly b) {
  const Field field = a.field();
  const Index threshold = field.degree() == 1 ? tuning::halfGcdDegree : tuning::halfGcdLeafOverExtension;
  if (const Index period = std::min(a.degree(), b.degree()) < threshold ? 1 : commonPeriod(a, b); period > 1) {
    return respaced(gcd(respaced(a, period, 1), respaced(b, period, 1)), 1, period);
  }
  while (b.degree() > 0) {
    if (field.degree() == 1 && std::max(a.degree(), b.degree()) < threshold) {
      ShortEuclid euclid(a, b, false);
      euclid.reduceTo(-1);
      return euclid.first().monic();
    }
    euclideanStep(a, b);
    if (b.degree() >= threshold) {
      Steps steps = stepsFor(a, b, fittingDrop(field, a.degree() / 2));
      const Index taken = steps[3].degree();
      const Index length = a.length() - taken;
      Polys pair;
      pair.push_back(std::move(a));
      pair.push_back(std::move(b));
      pair = Multiplier(std::move(steps), 2, std::max(2 * taken, tuning::shortestWindow)).times(pair, 0, length);
      a = std::move(pair[0]);
      b = std::move(pair[1]);
    }
  }
  return b.isZero() ? a.monic() : Poly::one(field);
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

Poly padeDenominator(const Poly& f, const Poly& modulus) { return stepsFor(modulus, f, modulus.degree() / 2 + 1)[3]; }

Poly inverseMod(const Poly& a, const Poly& modulus) {
  if (modulus.degree() == 0) {
    return Poly(a.field());
  }
  const Poly rest = a % modulus;
  const Steps steps = stepsFor(modulus, rest, modulus.degree());
  const Element last = steps[2][0] * modulus[0] + steps[3][0] * rest[0];
  ensure(!last.isZero(), "an inverse exists");
  return steps[3] * last.inverse();
}

} // namespace priccati::internal
