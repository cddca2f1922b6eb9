#include "factor/flag.hpp"

#include <algorithm>

#include "core/parallel.hpp"
#include "core/tuning.hpp"

namespace priccati::internal {

namespace {

/// The coordinates of all vectors that are still to come, end to end, with a common scalar factor taken out.
class Remaining {
public:
  explicit Remaining(std::span<const FlagVector> flag) : flag_(flag), scale_(Poly::one(flag[0].module.field())) {
    Poly common = Poly::one(scale_.field());
    for (const FlagVector& each : flag) {
      common = lcm(common, each.vector.denominator());
    }
    for (const FlagVector& each : flag) {
      const auto cleared = each.vector.numerator() * (common / each.vector.denominator());
      std::ranges::move(cleared.rows(each.module.rank()), std::back_inserter(entries_));
    }
    rescale(common);
  }

  /// What the true solutions were multiplied by.
  const RationalFunction& scale() const { return scale_; }
  Polys first() const { return {entries_.begin(), entries_.begin() + flag_[0].module.rank()}; }

  /// Drops the first vector, and applies its annihilator to the others.
  void advance(const PolyOperator& factor) {
    const Index order = factor.order();
    Polys old = std::exchange(entries_, {});
    auto next = std::make_move_iterator(old.begin()) + flag_[0].module.rank();
    flag_ = flag_.subspan(1);
    Poly common = Poly::one(factor.field());
    for (const FlagVector& each : flag_) {
      common = lcm(common, each.module.denominator());
    }
    for (const FlagVector& each : flag_) {
      const Poly missing = pow(common / each.module.denominator(), order);
      for (Poly& entry : each.module.apply(factor, Polys(next, next + each.module.rank()))) {
        entries_.push_back(missing.isOne() ? std::move(entry) : entry * missing);
      }
      next += each.module.rank();
    }
    rescale(factor.lead() * pow(common, order));
  }

private:
  // Most of the content is the last scale, and a gcd that is nearly everything is quick.
  void rescale(const Poly& multiplier) {
    scale_ = scale_ * RationalFunction(removeContent(entries_)).inverse() * RationalFunction(multiplier);
  }

  std::span<const FlagVector> flag_;
  Polys entries_;
  RationalFunction scale_;
};

} // namespace

std::vector<Operator> factorsOfFlag(const std::vector<FlagVector>& flag, const RationalFunction& twist) {
  const Index count = std::ssize(flag);
  Phase phase("the annihilators along a flag of length " + std::to_string(count));
  std::vector<PolyOperator> annihilators;
  std::vector<RationalFunction> scales;
  Index degree = 0;
  Remaining remaining(flag);
  for (Index k = 0; k < count; ++k) {
    annihilators.push_back(annihilator(flag[k].module, remaining.first(), flag[k].simpleRank));
    ensure(annihilators[k].order() == flag[k].simpleRank, "each step of a flag has the expected rank");
    scales.push_back(remaining.scale());
    degree += annihilators[k].degreeX();
    if (k + 1 < count) {
      remaining.advance(annihilators[k]);
    }
    phase.progress(k + 1, count);
  }
  Phase lastPhase("the factors, in lowest terms");
  std::vector<Operator> factors(count, Operator::one(twist.field()));
  parallelFor(
      count, tuning::gcdNanoseconds * static_cast<double>(degree) / static_cast<double>(count + 1),
      [&](Index k) { factors[k] = monicTwist(annihilators[k], twist + scales[k].logarithmicDerivative()); },
      &lastPhase);
  return factors;
}

Operator monicAnnihilator(const FlagVector& generator) {
  return factorsOfFlag({generator}, RationalFunction(generator.module.field()))[0];
}

} // namespace priccati::internal
