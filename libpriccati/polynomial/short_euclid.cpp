#include "polynomial/short_euclid.hpp"

#include <algorithm>
#include <array>

namespace priccati::internal {

namespace {

/// Zeros on both sides of each array let every loop fill its registers.
class ShortEuclid {
public:
  ShortEuclid(const Poly& a, const Poly& b, bool wantsSteps)
      : field_(a.field()), length_(roundedUp(std::max(a.length(), b.length())) + slack), wantsSteps_(wantsSteps),
        storage_(slack + (wantsSteps ? 6 : 2) * length_), upper_{&storage_[slack], a.degree(), nullptr},
        lower_{upper_.words + length_, b.degree(), nullptr} {
    std::ranges::copy(a.words(), upper_.words);
    std::ranges::copy(b.words(), lower_.words);
    if (wantsSteps) {
      upper_.cofactors = lower_.words + length_;
      lower_.cofactors = upper_.cofactors + 2 * length_;
      upper_.cofactors[0] = lower_.cofactors[1] = 1;
    }
  }

  void reduceTo(Index target) {
    const Index start = upper_.degree;
    for (; lower_.degree > target; std::swap(upper_, lower_)) {
      if (upper_.degree == lower_.degree + 1 && lower_.degree > 0 && field_.characteristic() > 2) {
        // The steps that are left depend on no coefficient below this one.
        takeUsualStep(std::max<Index>(2 * target - upper_.degree, 0) / slack * slack, start - lower_.degree + 1);
      } else {
        takeAnyStep(start - upper_.degree + 1);
      }
      while (upper_.degree >= 0 && upper_.words[upper_.degree] == 0) {
        --upper_.degree;
      }
    }
  }

  Poly first() const { return {field_, Words(upper_.words, upper_.words + upper_.degree + 1)}; }
  Polys steps() const {
    Polys result;
    for (Index at = 0; at < 4; ++at) {
      Words entry(length_);
      copyStrided(entry.data(), 1, (at < 2 ? upper_ : lower_).cofactors + at % 2, 2, length_);
      result.emplace_back(field_, std::move(entry));
    }
    return result;
  }

private:
  static constexpr Index slack = gatheredWords;
  struct Row {
    Word* words;
    Index degree;
    Word* cofactors; // two polynomials, interleaved
  };

  static Index roundedUp(Index count) { return (count + slack - 1) / slack * slack; }

  /// The new cofactors have this length.
  void takeUsualStep(Index first, Index cofactors) {
    const Modulus& p = field_.modulus();
    const Word* top = upper_.words + lower_.degree;
    const Word lead = lower_.words[lower_.degree];
    const Wide negated = p.neg(lead);
    const std::array weights{p.mul(lead, lead),
                             p.reduce(Wide{top[1]} * lower_.words[lower_.degree - 1] + top[0] * negated),
                             p.reduce(top[1] * negated)};
    p.kernels().euclideanStep(upper_.words + first, lower_.words + first, lower_.words + first - 1, weights.data(),
                              p.prime(), roundedUp(upper_.degree + 1) - first);
    if (wantsSteps_) {
      p.kernels().euclideanStep(upper_.cofactors, lower_.cofactors, lower_.cofactors - 2, weights.data(), p.prime(),
                                roundedUp(2 * cofactors));
    }
  }

  /// The lower cofactors have this length.
  void takeAnyStep(Index cofactors) {
    const Modulus& p = field_.modulus();
    const Word unit = p.neg(p.inverse(lower_.words[lower_.degree]));
    for (; upper_.degree >= lower_.degree; --upper_.degree) {
      const Word c = p.mul(upper_.words[upper_.degree], unit);
      const Index shift = upper_.degree - lower_.degree;
      p.addScaled(upper_.words + shift, lower_.words, c, roundedUp(lower_.degree + 1));
      if (wantsSteps_) {
        p.addScaled(upper_.cofactors + 2 * shift, lower_.cofactors, c, roundedUp(2 * cofactors));
      }
    }
  }

  Field field_;
  Index length_;
  bool wantsSteps_;
  Words storage_;
  Row upper_;
  Row lower_;
};

} // namespace

Poly shortGcd(const Poly& a, const Poly& b) {
  ShortEuclid euclid(a, b, false);
  euclid.reduceTo(-1);
  return euclid.first().monic();
}

Polys shortSteps(const Poly& a, const Poly& b, Index target) {
  ShortEuclid euclid(a, b, true);
  euclid.reduceTo(target);
  return euclid.steps();
}

} // namespace priccati::internal
