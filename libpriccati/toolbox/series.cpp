#include "toolbox/series.hpp"

#include <deque>

#include "local/singularities.hpp"
#include "recurrence/local_series.hpp"

namespace priccati::internal {

namespace {

void requireTerms(Index precision) {
  if (precision < 0) {
    throw InputError("the number of terms is negative");
  }
  requireSize(static_cast<double>(precision), "the series");
}

/// One solution over Q. Its last terms are kept over one denominator too, so that a step takes one gcd of long numbers.
class Solution {
public:
  /// Its first term that is not 0 is number n.
  Solution(Index n, Index reach) : terms_(n), window_(reach) { append(1, 1); }

  const std::vector<Rational>& terms() const { return terms_; }

  /// The weights are for the last terms, the latest first. The result is over `denominator()`.
  mpz_class sum(const std::vector<mpz_class>& weights) const {
    mpz_class result;
    for (Index s = 0; s < std::ssize(window_); ++s) {
      mpz_addmul(result.get_mpz_t(), weights[s].get_mpz_t(), window_[s].get_mpz_t());
    }
    return result;
  }
  const mpz_class& denominator() const { return denominator_; }

  /// Appends top/(bottom denominator()).
  void append(const mpz_class& top, const mpz_class& bottom) {
    const Rational step(top, bottom);
    if (!step.isInteger()) {
      denominator_ *= step.denominator();
      for (mpz_class& each : window_) {
        each *= step.denominator();
      }
    }
    window_.push_front(step.numerator());
    window_.pop_back();
    terms_.emplace_back(step.numerator(), denominator_);
  }

  void addScaled(const Solution& other, const Rational& c) {
    std::ranges::transform(terms_, other.terms_, terms_.begin(), [&](auto& a, auto& b) { return a + b * c; });
    const Index count = std::min(std::ssize(window_), std::ssize(terms_));
    for (Index s = 0; s < count; ++s) {
      denominator_ = lcm(denominator_, terms_.rbegin()[s].denominator());
    }
    for (Index s = 0; s < count; ++s) {
      window_[s] = (terms_.rbegin()[s] * Rational(denominator_, 1)).numerator();
    }
  }

private:
  std::vector<Rational> terms_;
  std::deque<mpz_class> window_;
  mpz_class denominator_ = 1;
};

/// The last solution that breaks an equation mends the others, and is dropped.
void impose(std::vector<Solution>& solutions, const std::vector<mpz_class>& weights) {
  const auto residual = [&](const Solution& each) { return Rational(each.sum(weights), each.denominator()); };
  const auto last =
      std::find_if(solutions.rbegin(), solutions.rend(), [&](auto& each) { return !residual(each).isZero(); });
  if (last != solutions.rend()) {
    for (auto each = last + 1; each != solutions.rend(); ++each) {
      each->addScaled(*last, -residual(*each) / residual(*last));
    }
    solutions.erase(last.base() - 1);
  }
}

/// The R_s(n + e), with integer coefficients.
QPolys recurrenceOf(const QPolyOperator& op, const Rational& exponent, Index precision) {
  LocalForm<QPoly> form(op, QPoly::x());
  const Index least = std::ranges::min(form.valuations());
  QPolys levels;
  for (Index n = least; n <= op.degreeX() && n <= least + precision; ++n) {
    levels.push_back(translate(QBivariate({}, form.level(n)).transposed()[0], exponent));
  }
  return integral(std::move(levels));
}

} // namespace

Polys series(const Operator& op, Index precision, const Element& exponent) {
  requireTerms(precision);
  return seriesSolutions(Germs(op.field()(0), Poly(exponent)).thetaForm(op.primitive()).first, precision);
}

QPolys series(const QOperator& op, Index precision, const Rational& exponent) {
  requireTerms(precision);
  Index first = precision;
  Index steps = precision;
  for (const Rational& root : exponentsAt(op, QPoly::x())) {
    if ((root - exponent).isInteger() && root >= exponent) {
      first = std::min(first, (root - exponent).clamped());
      steps = std::max(steps, (root - exponent).clamped() + 1);
    }
  }
  if (first == precision) {
    return {};
  }
  requireSize(size::table(steps, size::overhead), "the series up to its last exponent");
  const QPolys recurrence = recurrenceOf(op.primitive(), exponent, steps);
  std::vector<Solution> solutions;
  std::vector<mpz_class> weights(recurrence.size() - 1);
  double words = 0;
  Phase phase("the series");
  for (Index n = first; n < steps; ++n) {
    for (Index s = 1; s < std::ssize(recurrence); ++s) {
      weights[s - 1] = recurrence[s](n - s).numerator();
    }
    const mpz_class lead = recurrence[0](n).numerator();
    if (lead == 0) {
      impose(solutions, weights);
    }
    for (Solution& each : solutions) {
      each.append(lead == 0 ? mpz_class() : -each.sum(weights), lead == 0 ? 1 : lead);
      words += each.terms().back().height();
    }
    if (lead == 0) {
      solutions.emplace_back(n, std::ssize(weights));
    }
    requireSize(words, "the series");
    phase.progress(n, steps);
  }
  QPolys result;
  for (const Solution& each : solutions) {
    if (QPoly f(std::vector(each.terms().begin(), each.terms().begin() + precision)); !f.isZero()) {
      result.push_back(std::move(f));
    }
  }
  return result;
}

} // namespace priccati::internal
