#include "curve/branches.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

#include "polynomial/flint.hpp"
#include "polynomial/point.hpp"

namespace priccati::internal {

namespace {

/// f(u, t) mod s^precision.
Poly compose(const Bivariate& f, const Poly* u, const Poly& t, Index precision) {
  Poly sum(f.field());
  for (Index j = f.degreeY(); j >= 0; --j) {
    Poly row = u == nullptr ? f[j].truncated(precision) : Poly(f.field());
    for (Index i = std::min(f[j].degree(), precision); u != nullptr && i >= 0; --i) {
      row = multiplyTruncated(row, *u, precision);
      row.addTerm(f[j][i], 0);
    }
    sum = multiplyTruncated(sum, t, precision) + row;
  }
  return sum;
}

/// The root of f(s, T) that starts at a simple root of f(0, T), by Newton's iteration.
Poly liftRoot(const Bivariate& f, const Element& start, Index precision) {
  if (precision <= 1) {
    return Poly(start);
  }
  const Poly root = liftRoot(f, start, (precision + 1) / 2);
  const Bivariate slope = f.map([&](const Poly& row) { return row.truncated(precision); }).derivativeY();
  const Poly unit = inverseSeries(compose(slope, nullptr, root, precision), precision);
  return root - multiplyTruncated(compose(f, nullptr, root, precision), unit, precision);
}

Poly powerSeries(const Poly& f, Index exponent, Index precision) {
  return powMod(f, exponent, Poly::one(f.field()).shiftedUp(precision));
}

/// f(s^e T^a, s^m T^b), without its monomial factor.
Bivariate substituteMonomials(const Bivariate& f, Index e, Index m, Index a, Index b) {
  Index leastS = std::numeric_limits<Index>::max();
  Index leastT = leastS;
  for (Index j = 0; j <= f.degreeY(); ++j) {
    if (!f[j].isZero()) {
      leastS = std::min(leastS, e * f[j].valuation() + m * j);
      leastT = std::min(leastT, a * f[j].valuation() + b * j);
    }
  }
  requireSize(size::table(e * f.degreeX() + m * f.degreeY(), a * f.degreeX() + b * f.degreeY()),
              "the resolution of a singular point");
  Bivariate result(f.field());
  for (Index j = f.degreeY(); j >= 0; --j) {
    checkpoint();
    for (Index i = f[j].degree(); i >= 0; --i) {
      result.addTerm(f[j][i], e * i + m * j - leastS, a * i + b * j - leastT);
    }
  }
  return result;
}

/// Where the edge of the Newton polygon that starts in row `from` ends, among the rows up to `last`.
Index edgeEnd(const Bivariate& f, Index from, Index last) {
  Index best = last;
  for (Index j = last - 1; j > from; --j) {
    if (!f[j].isZero() && (f[from].valuation() - f[j].valuation()) * (best - from) >
                              (f[from].valuation() - f[best].valuation()) * (j - from)) {
      best = j;
    }
  }
  return best;
}

} // namespace

Branch::Branch(Bivariate curve, std::vector<Bivariate> passengers)
    : curve_(std::move(curve)), centre_(curve_.field()(0)), passengers_(std::move(passengers)) {}

std::vector<Branch> Branch::find(const Bivariate& curve, const Poly& selector, std::vector<Bivariate> passengers) {
  std::vector<Branch> found;
  Branch(curve, std::move(passengers)).resolveRoots(selector, found);
  return found;
}

Branch Branch::centredAtRootOf(const Poly& minpoly) const {
  const Point point(minpoly);
  const auto embed = [&](const Poly& row) { return point.embed(row); };
  Branch result(curve_.map(embed), {});
  result.centre_ = point.root();
  for (const Bivariate& passenger : passengers_) {
    result.passengers_.push_back(passenger.map(embed));
  }
  for (Substitution substitution : substitutions_) {
    substitution.centre = point.embed(substitution.centre);
    result.substitutions_.push_back(std::move(substitution));
  }
  return result;
}

void Branch::resolveRoots(const Poly& selector, std::vector<Branch>& found) const {
  const Poly fibre = curve_.atX(curve_.field()(0));
  for (const auto& factor : irreducibleFactors(gcd(fibre, selector))) {
    // After a substitution, the root 0 belongs to the other edges.
    if (!substitutions_.empty() && factor.base[0].isZero()) {
      continue;
    }
    Index multiplicity = 0;
    for (Poly rest = fibre; (rest % factor.base).isZero(); rest = rest / factor.base) {
      ++multiplicity;
    }
    centredAtRootOf(factor.base).resolveCentre(multiplicity, found);
  }
}

void Branch::resolveCentre(Index multiplicity, std::vector<Branch>& found) const {
  if (multiplicity == 1) {
    found.push_back(*this);
    return;
  }
  const Field& field = curve_.field();
  const Bivariate local = curve_.transposed().map([&](const Poly& f) { return translate(f, centre_); }).transposed();
  Index from = 0;
  if (local[0].isZero()) { // T is constant on one branch
    found.push_back(*this);
    found.back().curve_ = Bivariate::y(field) - Bivariate(Poly(centre_));
    from = 1;
  }
  while (from < multiplicity) {
    const Index to = edgeEnd(local, from, multiplicity);
    const Index drop = local[from].valuation() - local[to].valuation();
    const Index e = (to - from) / std::gcd(drop, to - from);
    const Index m = drop / std::gcd(drop, to - from);
    Index a = 0;
    while ((1 + m * a) % e != 0) {
      ++a;
    }
    const Index b = (1 + m * a) / e;
    Branch next(substituteMonomials(local, e, m, a, b), passengers_);
    next.substitutions_ = substitutions_;
    next.substitutions_.push_back({centre_, e, m, a, b});
    next.resolveRoots(Poly(field), found);
    from = to;
  }
}

Branch::Expansion Branch::expand(Index precision) const {
  Poly u = Poly::x(residueField());
  Poly t = liftRoot(curve_, centre_, precision);
  for (Index k = std::ssize(substitutions_) - 1; k >= 0; --k) {
    const Substitution& step = substitutions_[k];
    const auto monomial = [&](Index i, Index j) {
      return multiplyTruncated(powerSeries(u, i, precision), powerSeries(t, j, precision), precision);
    };
    Poly oldT = monomial(step.m, step.b) + Poly(step.centre);
    u = monomial(step.e, step.a);
    t = std::move(oldT);
  }
  Expansion result{u, {}};
  for (const Bivariate& passenger : passengers_) {
    result.passengers.push_back(compose(passenger, substitutions_.empty() ? nullptr : &u, t, precision));
  }
  return result;
}

} // namespace priccati::internal
