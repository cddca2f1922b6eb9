#include "connection/small_sections.hpp"

#include <algorithm>
#include <cmath>

#include "core/tuning.hpp"
#include "polynomial/flint.hpp"
#include "recurrence/derivative_recurrence.hpp"

namespace priccati::internal {

namespace {

/// The coefficients from `first` up to `last` of all entries, the highest and the last entry first.
Words coefficientsDownwards(const Polys& vector, Index first, Index last) {
  const Index n = vector[0].field().degree();
  Words words((last - first) * vector.size() * n);
  for (Index j = 0; j < std::ssize(vector); ++j) {
    for (Index i = first; i < std::min(last, vector[j].length()); ++i) {
      std::copy_n(vector[j].at(i), n, &words[((last - i) * std::ssize(vector) - 1 - j) * n]);
    }
  }
  return words;
}

double timeBudget(const Field& field) {
  return std::clamp(tuning::smallSolutionNanosecondsPerP * static_cast<double>(field.characteristic()),
                    tuning::smallSolutionNanoseconds, tuning::mostSmallSolutionNanoseconds);
}

class Search {
public:
  Search(const Equation& equation, const Element& centre)
      : equation_(equation), field_(equation.field()), centre_(centre), locus_(radical(equation.lead())),
        count_(equation.order() * equation.size()), recurrence_(equation.at(Point(centre))), known_(field_, count_) {}

  /// Looks for numerators of degree up to `excess` more than the denominator. Returns false if that is too costly.
  bool tryDenominator(Index exponent, Index excess) {
    const Index margin = equation_.order() + 2 * tuning::guessMargin;
    const Index length = std::min(exponent * locus_.degree() + excess + 1, field_.characteristic() - margin);
    if (length <= exponent * locus_.degree() / 2 ||
        recurrence_.plainNanoseconds(count_, length + margin) > timeBudget(field_)) {
      return false;
    }
    const Poly denominator = pow(locus_, exponent);
    const Poly local = translate(denominator, centre_);
    const Index size = equation_.size();
    Matrix heads(field_, 0, length * size);
    Matrix tails(field_, 0, margin * size);
    for (const Polys& series : recurrence_.series(Matrix::identity(field_, count_), length + margin)) {
      const Polys numerator = multiplyMatrices(series, {local}, 1);
      heads.appendRow(coefficientsDownwards(numerator, 0, length));
      tails.appendRow(coefficientsDownwards(numerator, length, length + margin));
    }
    const Matrix initialValues = tails.transposed().kernel();
    keepNew(initialValues * heads, initialValues, denominator, exponent);
    return true;
  }

  const Poly& locus() const { return locus_; }
  const std::vector<RationalVector>& found() const { return found_; }

private:
  Polys vectorOf(const Word* coefficients, Index length) const {
    Polys vector = deinterleave(field_, {coefficients, coefficients + length * equation_.size() * field_.degree()},
                                equation_.size());
    std::transform(vector.begin(), vector.end(), vector.begin(), [&](auto& entry) { return entry.reversed(length); });
    std::reverse(vector.begin(), vector.end());
    return vector;
  }

  /// An echelon form in powers of x gives the least degrees, and a result that does not depend on the centre.
  void keepNew(const Matrix& numerators, const Matrix& initialValues, const Poly& denominator, Index exponent) {
    const Index length = numerators.columns() / equation_.size();
    Matrix basis(field_, 0, numerators.columns() + count_);
    for (Index k = 0; k < numerators.rows(); ++k) {
      Polys vector = vectorOf(numerators.at(k, 0), length);
      std::transform(vector.begin(), vector.end(), vector.begin(), [&](auto& f) { return translate(f, -centre_); });
      Words row = coefficientsDownwards(vector, 0, length);
      row.insert(row.end(), initialValues.at(k, 0), initialValues.at(k + 1, 0));
      basis.appendRow(row);
    }
    basis.reduce();
    for (Index k = basis.rows() - 1; k >= 0; --k) {
      const Polys numerator = vectorOf(basis.at(k, 0), length);
      RowSpace extended = known_;
      if (extended.insertAll(basis.block(k, numerators.columns(), 1, count_)) && maxDegree(numerator) >= 0 &&
          equation_.isSolvedBy(numerator, locus_, exponent)) {
        known_ = std::move(extended);
        found_.push_back(RationalVector::of(numerator, denominator));
      }
    }
  }

  const Equation& equation_;
  Field field_;
  Element centre_;
  Poly locus_;
  Index count_;
  DerivativeRecurrence recurrence_;
  RowSpace known_; // the initial values of what was found
  std::vector<RationalVector> found_;
};

} // namespace

Index smallDegreeAtRank(const Field& field, Index rank) {
  const double affordable = tuning::smallDegreePerRoot * std::sqrt(static_cast<double>(field.characteristic())) /
                            static_cast<double>(rank * rank);
  return std::clamp(static_cast<Index>(affordable), tuning::smallDegree, tuning::largestSmallDegree);
}

std::optional<Equation> equationForSmallSolutions(const PolyOperator& op, const Connection& module) try {
  const bool seriesAreLongEnough = op.field().characteristic() > op.order() + 2 * tuning::guessMargin;
  return seriesAreLongEnough ? std::optional(module.killedBy(op)) : std::nullopt;
} catch (const LimitError&) {
  return std::nullopt;
}

std::vector<RationalVector> smallSolutions(const Equation& equation, Index enough) try {
  const std::optional<Element> centre = randomElementAvoiding(equation.lead());
  if (!centre) {
    return {};
  }
  Search search(equation, *centre);
  const Index poles = std::max<Index>(search.locus().degree(), 1);
  const Index last = std::max(smallDegreeAtRank(equation.field(), equation.order() * equation.size()), 4 * poles);
  bool affordable = search.tryDenominator(0, 16);
  for (Index budget = 4; affordable && std::ssize(search.found()) < enough; budget = std::min(4 * budget, last)) {
    const Index exponent = std::min((budget + poles - 1) / poles, equation.field().characteristic() / (2 * poles));
    affordable = search.tryDenominator(exponent, budget) && budget < last;
  }
  return search.found();
} catch (const LimitError&) {
  return {}; // the callers have other ways
}

} // namespace priccati::internal
