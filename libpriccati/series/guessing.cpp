#include "series/guessing.hpp"

#include <cmath>

#include "connection/connection.hpp"
#include "core/tuning.hpp"
#include "matrix/approximant.hpp"
#include "operator/euler.hpp"
#include "operator/gcrd.hpp"
#include "operator/images.hpp"
#include "series/series.hpp"

namespace priccati::internal {

namespace {

/// Whether all equations hold that these terms take part in.
template <class P> bool kills(const BasicPolyOperator<P>& op, P series, Index terms) {
  Index equations = terms + op.degreeX();
  for (Index j = 0; j <= op.order(); ++j) {
    equations = op[j].isZero() ? equations : std::min(equations, terms + op[j].valuation() - j);
  }
  P sum(op.field());
  for (Index j = 0; j <= op.order() && equations > 0; ++j, series = series.derivative()) {
    sum += multiplyTruncated(op[j], series, equations);
  }
  return sum.isZero();
}

/// The same over Z, term by term. With long terms, that is cheaper than products that pad the operator to their length.
bool killsByRecurrence(const KPolyOperator& op, const KPoly& series, Index terms) {
  const auto integers = [](const KPoly& f) {
    std::vector<mpz_class> all;
    for (Index i = 0; i < f.length(); ++i) {
      all.push_back(f[i].rational().numerator());
    }
    return all;
  };

  const std::vector<mpz_class> coefficients = integers(series);
  std::vector<mpz_class> sums(terms);
  const KPolys levels = levelsAt(op, Chart<KPoly>::at(op.field()(0)), terms);
  for (Index k = 0; k < std::ssize(levels); ++k) {
    const std::vector<mpz_class> level = integers(levels[k]);
    mpz_class weight;
    for (Index n = 0; n < std::min(std::ssize(coefficients), terms - k); ++n) {
      checkpoint();
      weight = 0;
      std::for_each(level.rbegin(), level.rend(), [&](const mpz_class& c) { (weight *= n) += c; });
      mpz_addmul(sums[n + k].get_mpz_t(), weight.get_mpz_t(), coefficients[n].get_mpz_t());
    }
  }
  return std::ranges::all_of(sums, [](const mpz_class& sum) { return sum == 0; });
}

/// At random points. False is certain.
bool seemsMultipleOf(const PolyOperator& known, const PolyOperator& op) {
  if (known.order() < 1) {
    return known.order() == 0;
  }
  const Connection module = Connection::ofOperator(known);
  // In a small field, a remainder would often vanish at one point by chance.
  constexpr double enoughValues = 1 << 28;
  for (double values = 1; values < enoughValues;) {
    const Point point = randomPoint(known.lead(), 0);
    const Matrix jets = module.jets(module.basisVector(0), Poly::one(op.field()), op.order() + 1, point);
    if ((jets * PolyMatrix(op.rows(), 1).at(point)).rank() > 0) {
      return false;
    }
    values *= std::pow(op.field().characteristic(), point.root().field().degree());
  }
  return true;
}

/// Coefficients of one degree stand before the powers of x D, or of D. Either may need fewer terms.
struct Shape {
  Index order;
  bool isInTheta;
};

class Guesser {
public:
  Guesser(const Poly& series, Index terms) : series_(series.truncated(terms)), terms_(terms), used_(terms) {
    const Field& field = series.field();
    const double bits = std::log2(field.characteristic()) * static_cast<double>(field.degree());
    // Zeros may come by symmetry, and so test nothing.
    auto wanted = std::max({tuning::spareTerms, static_cast<Index>(std::ceil(tuning::spareBits / bits)), terms / 100});
    for (; wanted > 0 && used_ > 0; --used_) {
      wanted -= series_[used_ - 1].isZero() ? 0 : 1;
    }
  }

  /// The shapes that were needed follow.
  std::pair<PolyOperator, std::vector<Shape>> search() const {
    PolyOperator least(series_.field());
    std::vector<Shape> needed;
    for (const bool isInTheta : {true, false}) {
      // One more order, well above the last that brought anything, must bring nothing new.
      for (Index order = 1, last = highestOrder(); order <= last && least.order() != 1;
           order = nextOrder(order, last, !least.isZero())) {
        if (PolyOperator smaller = refined(least, {order, isInTheta}); smaller != least) {
          least = std::move(smaller);
          needed.push_back({order, isInTheta});
          last = std::min(order + order / 3 + 2, highestOrder());
        }
      }
      if (!least.isZero()) {
        break;
      }
    }
    return {std::move(least), std::move(needed)};
  }

  /// The GCRD of the known operator, which may be 0, and of the equations of this shape.
  PolyOperator refined(PolyOperator known, const Shape& shape) const {
    const Index equations = used_ - (shape.isInTheta ? 0 : shape.order);
    const Index degree = (equations + 1) / (shape.order + 1) - 1;
    Polys derivatives{series_};
    while (std::ssize(derivatives) <= shape.order) {
      derivatives.push_back(derivatives.back().derivative().shiftedUp(shape.isInTheta ? 1 : 0));
    }
    requireSize(size::approximantBasis(shape.order + 1, static_cast<double>(degree)), "the search for an equation");
    std::vector<Polys> rows =
        degree < 0 ? std::vector<Polys>() : approximants(derivatives, equations, degree, shape.order + 1);
    const Index last = equations + terms_ - used_;
    std::erase_if(rows, [&](const Polys& row) { return !holdsBetween(row, derivatives, equations, last); });
    // A row with a power of x as a factor can pass that test in vain.
    std::erase_if(rows, [&](const Polys& row) {
      return std::ranges::all_of(row, [](const Poly& c) { return c[0].isZero(); }) &&
             !kills(operatorOf(row, shape), series_, terms_);
    });
    report(shape, degree, rows.empty() ? std::nullopt : std::optional(maxDegree(rows[0])));
    // Two generic combinations of the equations have the GCRD of them all.
    for (Index round = 0; round < std::min(std::ssize(rows), tuning::guessCombinations); ++round) {
      Bivariate sum(known.field(), rows[round]);
      for (Index k = round + 1; k < std::ssize(rows) && round > 0; ++k) {
        sum += Bivariate(known.field(), rows[k]) * Poly(known.field()(k + 1).pow(round));
      }
      const PolyOperator next = operatorOf(sum.rows(), shape);
      PolyOperator common = seemsMultipleOf(known, next) ? known : gcrd(Operator(known), Operator(next)).numerator();
      if (common == known && round > 0) {
        break;
      }
      known = common == known || !kills(common, series_, terms_) ? known : std::move(common);
    }
    return known;
  }

private:
  /// The equations from `first` up to `last`, which only the last terms of each series reach.
  static bool holdsBetween(const Polys& row, const Polys& series, Index first, Index last) {
    const Index from = std::max<Index>(first - maxDegree(row), 0);
    Poly sum(row[0].field());
    for (Index j = 0; j < std::ssize(row); ++j) {
      sum += multiplyTruncated(row[j], series[j].slice(from, last), last - from);
    }
    return sum.shiftedDown(first - from).isZero();
  }

  Index highestOrder() const {
    const auto cap = static_cast<Index>(std::max(tuning::guessOrder, tuning::guessOrderPerRoot * std::sqrt(used_)));
    return std::min({used_ / 2, cap, series_.field().characteristic() - 1});
  }

  /// The highest order that has the degree of the next one. Long series skip some orders.
  Index nextOrder(Index order, Index last, bool hasFound) const {
    if (order == last || hasFound) {
      return std::max(last, order + 1);
    }
    const Index next = order + 1 + order * std::min(used_, tuning::guessThinning) / (4 * tuning::guessThinning);
    return std::min((used_ + 1) / std::max<Index>((used_ + 1) / (next + 1), 1) - 1, last);
  }

  PolyOperator operatorOf(const Polys& row, const Shape& shape) const {
    const Field& field = series_.field();
    return shape.isInTheta ? fromEuler(BivariateFraction(Bivariate(field, row))).primitive()
                           : PolyOperator(field, row).primitive();
  }

  void report(const Shape& shape, Index degree, std::optional<Index> found) const {
    const Index shown = found.value_or(degree);
    const Phase line(
        "order " + std::to_string(shape.order) + (shape.isInTheta ? " in theta" : " in D") +
        (found ? ": an equation of degree " : ": none up to degree ") + std::to_string(shown) + ", with " +
        std::to_string(terms_ - (shape.isInTheta ? 0 : shape.order) - (shape.order + 1) * (shown + 1) + 1) +
        " terms to spare");
  }

  Poly series_;
  Index terms_;
  Index used_;
};

/// A series that ends in as many zeros as it has other terms is taken for a polynomial.
template <class P> std::optional<BasicOperator<P>> ofPolynomial(const P& series, Index terms) {
  if (terms <= 0) {
    throw InputError("the number of terms must be positive");
  }
  const P f = series.truncated(terms);
  if (2 * f.length() + tuning::spareTerms > terms) {
    return std::nullopt;
  }
  using Result = BasicOperator<P>;
  return f.isZero() ? Result::one(f.field())
                    : Result::d(f.field()) - Result(BasicRationalFunction<P>(f).logarithmicDerivative());
}

} // namespace

Operator guess(const Poly& series, Index terms) {
  const std::optional<Operator> plain = ofPolynomial(series, terms);
  return plain ? *plain : Operator(Guesser(series, terms).search().first).monic();
}

KOperator guess(const KPoly& series, Index terms) {
  if (std::optional<KOperator> plain = ofPolynomial(series, terms)) {
    return std::move(*plain);
  }
  const ExactField& field = series.field();
  const KPoly start = series.truncated(terms);
  // A true equation holds in every image. One that holds in some only does not lift.
  for (Index searchPrime = 0, liftingPrime = 0;;) {
    const std::optional<Poly> first = nextImage(field, searchPrime)(start);
    if (!first || first->length() < start.length()) {
      continue;
    }
    const auto found = Guesser(*first, terms).search();
    if (found.first.isZero()) {
      return KOperator{field};
    }
    const auto inImage = [&](const Image& image) -> std::optional<Polys> {
      const std::optional<Poly> f = image(start);
      PolyOperator op = image.field() == first->field() && f == first ? found.first : PolyOperator(image.field());
      for (auto shape = found.second.rbegin(); f && op.order() != found.first.order() && shape != found.second.rend();
           ++shape) {
        op = Guesser(*f, terms).refined(std::move(op), *shape);
      }
      return op.order() == found.first.order() ? std::optional(std::move(op).takeRows()) : std::nullopt;
    };
    const auto confirm = [&](const KPolys& rows) {
      const KPolyOperator op(field, integral(rows));
      const KPoly f = integral({start})[0];
      const bool isUnbalanced =
          field.isRationals() && f.height() > 4 * shapeOf(op).height &&
          size::table(op.degreeX(), shapeOf(op).height) < size::table(op.order(), tuning::limbsPerLongProduct);
      return isUnbalanced ? killsByRecurrence(op, f, terms) : kills(op, f, terms);
    };
    if (const std::optional<KPolys> rows =
            lift({field, "the equation", inImage, confirm, &liftingPrime, tuning::liftingPatience})) {
      return monicOf(KPolyOperator(field, *rows));
    }
  }
}

} // namespace priccati::internal
