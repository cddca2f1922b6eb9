#include "series/series.hpp"

#include <deque>
#include <numeric>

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
  Solution(Index n, Index depth) : terms_(n), window_(depth) { append(1); }

  const std::vector<Rational>& terms() const { return terms_; }

  /// The weights are integers for the last terms, the latest first. The result is over `denominator()`.
  Rational sum(const std::vector<Rational>& weights) const {
    return std::inner_product(window_.begin(), window_.end(), weights.begin(), Rational());
  }
  const Rational& denominator() const { return denominator_; }

  /// Appends step/denominator().
  void append(const Rational& step) {
    const Rational factor(step.denominator(), 1);
    if (!step.isInteger()) {
      denominator_ = denominator_ * factor;
      for (Rational& each : window_) {
        each = each * factor;
      }
    }
    window_.emplace_front(step.numerator(), 1);
    window_.pop_back();
    terms_.emplace_back(step.numerator(), denominator_.numerator());
  }

  void addScaled(const Solution& other, const Rational& c) {
    std::ranges::transform(terms_, other.terms_, terms_.begin(), [&](auto& a, auto& b) { return a + b * c; });
    const Index count = std::min(std::ssize(window_), std::ssize(terms_));
    for (Index s = 0; s < count; ++s) {
      denominator_ = denominator_ * Rational((terms_.rbegin()[s] * denominator_).denominator(), 1);
    }
    for (Index s = 0; s < count; ++s) {
      window_[s] = terms_.rbegin()[s] * denominator_;
    }
  }

private:
  std::vector<Rational> terms_;
  std::deque<Rational> window_;
  Rational denominator_ = 1;
};

/// The last solution that breaks an equation mends the others, and is dropped.
void impose(std::vector<Solution>& solutions, const std::vector<Rational>& weights) {
  const auto residual = [&](const Solution& each) { return each.sum(weights) / each.denominator(); };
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
  std::vector<Rational> weights(recurrence.size() - 1);
  double words = 0;
  Phase phase("the series");
  for (Index n = first; n < steps; ++n) {
    for (Index s = 1; s < std::ssize(recurrence); ++s) {
      weights[s - 1] = recurrence[s](n - s);
    }
    const Rational lead = recurrence[0](n);
    if (lead.isZero()) {
      impose(solutions, weights);
    }
    for (Solution& each : solutions) {
      each.append(lead.isZero() ? Rational() : each.sum(weights) / -lead);
      words += each.terms().back().height();
    }
    if (lead.isZero()) {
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
