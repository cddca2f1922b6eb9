#include "factor/small_only.hpp"

#include <cmath>

#include "core/tuning.hpp"
#include "factor/cutting.hpp"
#include "factor/probe.hpp"
#include "factor/verify.hpp"
#include "operator/gcrd.hpp"
#include "polynomial/flint.hpp"

namespace priccati::internal {

namespace {

/// Exponents at one point that are a small integer apart, over the point's field.
struct ExponentClass {
  Point point;
  bool isAtInfinity;
  Element lowest;
  Index gap;
  Index count;
};

PolyOperator embedded(const PolyOperator& op, const Point& point) {
  return op.map([&](const Poly& row) { return point.embed(row); });
}

Probe probeOf(const ExponentClass& exponents, Probe::Kind kind) {
  const Element top = exponents.lowest + exponents.lowest.field()(exponents.gap);
  return {kind, exponents.isAtInfinity ? std::nullopt : std::optional(exponents.point.root()),
          Poly(kind == Probe::Kind::Single ? top : exponents.lowest), kind == Probe::Kind::Space ? exponents.gap : 0};
}

void addClasses(const PolyOperator& op, const Point& point, bool isAtInfinity, Index budget,
                std::vector<ExponentClass>& all) {
  const Field& field = point.field();
  const PolyOperator local = embedded(op, point);
  const Polys form =
      Germs(isAtInfinity ? std::nullopt : std::optional(point.root()), Poly(field)).thetaForm(local).first;
  std::vector<Element> roots;
  for (const auto& factor : irreducibleFactors(Bivariate(field, form).atX(field(0)))) {
    roots.insert(roots.end(), factor.base.degree() == 1 ? 1 : 0, -factor.base[0]);
  }
  const auto stepsUp = [&](const Element& from, const Element& to) -> Index {
    const Index step = (to - from).words()[0];
    return step <= std::min(budget, field.characteristic() / 8) && from + field(step) == to ? step : 0;
  };
  for (const Element& root : roots) {
    if (std::ranges::all_of(roots, [&](const Element& other) { return stepsUp(other, root) == 0; })) {
      ExponentClass found{point, isAtInfinity, root, 0, 1};
      for (const Element& other : roots) {
        found.gap = std::max(found.gap, stepsUp(root, other));
      }
      found.count = found.gap == 0 ? 1 : ProbeSearch(local, probeOf(found, Probe::Kind::Space)).solutionCount();
      all.insert(all.end(), found.count < op.order() ? 1 : 0, found);
    }
  }
}

/// The cheapest first. Points of higher degree are looked at only while no class has a single series.
std::vector<ExponentClass> classesOf(const PolyOperator& op, Index budget) {
  const Field& field = op.field();
  std::vector<ExponentClass> all;
  addClasses(op, Point(field(0)), true, budget, all);
  for (const auto& factor : irreducibleFactors(op.lead())) {
    const bool hasSingle = std::ranges::count(all, 1, &ExponentClass::count) > 0;
    if (factor.base.degree() <= (hasSingle ? 1 : tuning::singularPointDegree)) {
      addClasses(op, Point(factor.base), false, budget, all);
    }
  }
  std::ranges::stable_sort(
      all, {}, [](const ExponentClass& each) { return std::pair(each.count * each.point.degree(), each.gap); });
  all.resize(std::min(std::ssize(all), tuning::singleProbes / 2), {Point(field(0)), true, field(0), 0, 0});
  return all;
}

/// The LCLM of the conjugates of a factor over the point's field.
PolyOperator overBaseField(PolyOperator factor, const Point& point) {
  const Field& base = point.minpoly().field();
  for (PolyOperator conjugate = factor;;) {
    Polys rows;
    for (const Poly& row : factor.rows()) {
      if (std::optional<Poly> restricted = point.restrict(row)) {
        rows.push_back(std::move(*restricted));
      }
    }
    if (rows.size() == factor.rows().size()) {
      return {base, std::move(rows)};
    }
    conjugate = conjugate.map([&](const Poly& row) {
      Poly image(row.field());
      for (Index i = row.degree(); i >= 0; --i) {
        Element c = row[i];
        for (Index k = 0; k < base.degree(); ++k) {
          c = c.frobenius();
        }
        image.addTerm(c, i);
      }
      return image;
    });
    factor = lclm(Operator(factor), Operator(conjugate)).numerator();
  }
}

class Search {
public:
  Search(const PolyOperator& op, Index budget) : op_(op), budget_(budget), classes_(classesOf(op, budget)) {}

  std::optional<OperatorPair> run() {
    const Phase phase("small factors of an operator of order " + std::to_string(op_.order()) + ", from local series");
    // Where no class is small, all solutions at an ordinary point serve.
    if (const auto centres = elementsAvoiding(op_.lead(), 1);
        !centres.empty() && op_.order() <= tuning::ordinaryProbeOrder) {
      classes_.push_back({Point(centres[0]), false, op_.field()(0), op_.order() - 1, op_.order()});
    }
    for (const ExponentClass& exponents : classes_) {
      bool isSettled = true;
      for (Index degree = tuning::guessMargin; degree < tuning::searchGrowth * budget_;
           degree *= tuning::searchGrowth) {
        const Index now = std::min(degree, budget_);
        if (exponents.count > 1) {
          excludes(exponents, Probe::Kind::Single, now);
        }
        isSettled = exponents.count == op_.order() || excludes(exponents, Probe::Kind::Dual, now);
        isSettled = excludes(exponents, Probe::Kind::Space, now) && isSettled;
        for (auto other = classes_.begin() + 1; &exponents == classes_.data() && other != classes_.end(); ++other) {
          excludes(*other, Probe::Kind::Single, now / tuning::searchGrowth);
        }
        if (pair_) {
          return pair_;
        }
      }
      if (isSettled) {
        return std::nullopt;
      }
    }
    const Part part = Part::of(op_);
    return part.length() > 1 ? splitSmall(op_, part.components, budget_) : std::nullopt;
  }

private:
  /// Whether the probe has no relation of this degree. A factor that it shows goes into `pair_`.
  bool excludes(const ExponentClass& exponents, Probe::Kind kind, Index degree) {
    if (pair_) {
      return false;
    }
    const ProbeSearch search(embedded(op_, exponents.point), probeOf(exponents, kind));
    const std::optional<Relation> relation = search.relation(degree, 0);
    if (!relation || relation->coefficients.empty()) {
      return relation.has_value();
    }
    const auto found = search.factorFrom(relation->coefficients, 0, true);
    const Operator factor(found ? overBaseField(found->first, exponents.point) : op_);
    if (factor.order() < op_.order()) {
      const Operator whole(op_);
      pair_ = kind == Probe::Kind::Dual
                  ? OperatorPair{factor.adjoint(), divideExactly(whole.adjoint(), factor).adjoint()}
                  : OperatorPair{divideExactly(whole, factor), factor};
    }
    return false;
  }

  const PolyOperator& op_;
  Index budget_;
  std::vector<ExponentClass> classes_;
  std::optional<OperatorPair> pair_;
};

std::optional<OperatorPair> split(const PolyOperator& op, Index budget) {
  if (op.order() == 1 || op.degreeX() > 0) {
    return op.order() == 1 ? std::nullopt : Search(op, budget).run();
  }
  const Poly symbol = op.symbol().transposed()[0];
  const Poly first = irreducibleFactors(symbol)[0].base;
  const auto inD = [](const Poly& f) { return Operator::ofSymbol(Bivariate(f).transposed()); };
  return first.degree() < op.order() ? std::optional(OperatorPair{inD(symbol / first), inD(first)}) : std::nullopt;
}

/// Appends the monic factors of op(D + twist), from the right.
void cut(PolyOperator op, RationalFunction twist, Index budget, std::vector<Operator>& factors) {
  while (const std::optional<OperatorPair> pair = split(op, budget)) {
    cut(pair->right.primitive(), twist, budget, factors);
    op = pair->left.primitive();
    twist = twist + pair->right.lead().logarithmicDerivative();
  }
  factors.push_back(monicTwist(op, twist));
}

} // namespace

std::vector<Operator> factorSmall(const Operator& op) {
  const PolyOperator whole = op.primitive();
  const Field& field = op.field();
  std::vector<Operator> factors;
  if (op.order() > 0) {
    // Exponents with a small denominator n make factors of degree p/n, which must not count.
    const Index root = std::lround(std::sqrt(field.characteristic()));
    const Index budget = std::max({tuning::smallDegree, 2 * whole.degreeX(),
                                   std::min(tuning::smallDegreeTimesRankSquared / op.order() / op.order(), root)});
    cut(whole, RationalFunction(field), budget, factors);
    std::ranges::reverse(factors);
    verifyProduct(whole, factors);
  }
  factors.insert(factors.begin(), Operator(op.lead()));
  return factors;
}

} // namespace priccati::internal
