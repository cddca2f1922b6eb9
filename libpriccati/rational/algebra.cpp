#include "rational/algebra.hpp"

#include <bit>
#include <cmath>

#include "core/tuning.hpp"
#include "rational/conic.hpp"

namespace priccati::internal {

namespace {

QMatrix combination(const std::vector<QMatrix>& matrices, const QMatrix& weights, Index column) {
  QMatrix sum(matrices[0].rows(), matrices[0].columns());
  for (Index k = 0; k < std::ssize(matrices); ++k) {
    if (const Rational c = weights(k, column); !c.isZero()) {
      sum = sum + matrices[k] * c;
    }
  }
  return sum;
}

std::vector<QMatrix> chosen(const std::vector<QMatrix>& matrices, const std::vector<Index>& indices) {
  std::vector<QMatrix> result;
  std::ranges::transform(indices, std::back_inserter(result), [&](Index k) { return matrices[k]; });
  return result;
}

/// The part of u that is orthogonal to v.
QMatrix without(const QMatrix& u, const QMatrix& v) { return u - v * (u.traceWith(v) / v.traceWith(v)); }

class Classifier {
public:
  explicit Classifier(const std::vector<QMatrix>& spanning)
      : spanning_(spanning), one_(QMatrix::identity(spanning[0].rows())) {}

  Algebra run(const std::vector<QMatrix>& hints) {
    if (std::ranges::any_of(spanning_, [&](const QMatrix& a) { return tryElement(a); })) {
      return {Algebra::Kind::Splits, splitter_};
    }
    const std::optional<QMatrix> nilpotent = findSimplePart();
    const Index dimension = std::ssize(simple_);
    const Index centre = minpoly_.degree() == dimension ? dimension : centreDimension();
    // Random elements of a commutative algebra generate it, so this ends.
    for (Index attempt = 1;
         minpoly_.degree() < dimension && (centre == dimension || attempt <= tuning::algebraCombinations); ++attempt) {
      if (tryElement(randomElement(attempt))) {
        return {Algebra::Kind::Splits, splitter_};
      }
    }
    const auto degree = static_cast<Index>(std::lround(std::sqrt(dimension * centre)));
    Algebra result{Algebra::Kind::Local, nilpotent, dimension, degree};
    if (centre == dimension) {
      result.description = dimension == 1 ? "Q" : "a number field of degree " + std::to_string(dimension);
    } else if (!tryHints(hints) && !(dimension == 4 && decideQuaternions(result.description))) {
      result.kind = Algebra::Kind::Undecided;
      result.description =
          "an algebra of dimension " + std::to_string(dimension) + " whose centre has degree " + std::to_string(centre);
    }
    return splitter_ ? Algebra{Algebra::Kind::Splits, splitter_} : result;
  }

private:
  bool trySingular(const QMatrix& z) {
    if (z.isZero()) {
      return false;
    }
    const auto partner = std::ranges::find_if(spanning_, [&](const QMatrix& b) { return !z.traceWith(b).isZero(); });
    splitter_ = partner == spanning_.end() ? std::nullopt : std::optional(z * *partner);
    return splitter_.has_value();
  }

  bool tryElement(const QMatrix& a) {
    const auto factors = irreducibleFactors(a.characteristicPolynomial());
    if (factors.size() > 1) {
      splitter_ = evaluate(factors[0].base, a);
      return true;
    }
    minpoly_ = factors[0].base.degree() > minpoly_.degree() ? factors[0].base : minpoly_;
    return trySingular(evaluate(factors[0].base, a));
  }

  QMatrix randomElement(Index size) const {
    QMatrix weights(std::ssize(simple_), 1);
    for (Index k = 0; k < weights.rows(); ++k) {
      weights.set(k, 0, static_cast<Index>(randomBelow(2 * size + 1)) - size);
    }
    return combination(simple_, weights, 0);
  }

  /// Sets a basis, and one modulo the radical. Returns an element of the radical.
  std::optional<QMatrix> findSimplePart() {
    basis_ = chosen(spanning_, QMatrix::flattened(spanning_).reduce());
    const QMatrix form = traceForm(basis_, basis_);
    simple_ = chosen(basis_, QMatrix(form).reduce());
    return simple_.size() == basis_.size() ? std::nullopt : std::optional(combination(basis_, form.kernel(), 0));
  }

  Index centreDimension() const {
    QMatrix conditions(std::ssize(simple_), 0);
    for (const QMatrix& a : simple_) {
      std::vector<QMatrix> commutators;
      std::ranges::transform(simple_, std::back_inserter(commutators), [&](const QMatrix& c) { return c * a - a * c; });
      conditions = conditions.beside(traceForm(commutators, simple_)).image();
    }
    return conditions.rows() - conditions.columns();
  }

  bool tryHints(std::vector<QMatrix> hints) {
    for (Index j = 0; j < one_.rows(); ++j) {
      hints.push_back(one_.block(0, j, one_.rows(), 1));
    }
    return std::ranges::any_of(hints, [&](const QMatrix& space) {
      const QMatrix equations = space.transposed().kernel().transposed();
      return tryKernelOf([&](const QMatrix& b) { return b * space; }) ||
             tryKernelOf([&](const QMatrix& b) { return equations * b; });
    });
  }

  bool tryKernelOf(const std::function<QMatrix(const QMatrix&)>& condition) {
    std::vector<QMatrix> images;
    std::ranges::transform(basis_, std::back_inserter(images), condition);
    const QMatrix kernel = QMatrix::flattened(images).kernel();
    for (Index k = 0; k < kernel.columns(); ++k) {
      if (trySingular(combination(basis_, kernel, k))) {
        return true;
      }
    }
    return false;
  }

  /// The elements of trace 0 modulo the radical, in the lattice that the given ones span.
  std::vector<QMatrix> pureQuaternions() const {
    std::vector<QMatrix> pure;
    std::ranges::transform(spanning_, std::back_inserter(pure), [&](const QMatrix& a) { return without(a, one_); });
    const QMatrix coordinates = traceForm(simple_, simple_).solve(traceForm(simple_, pure))->lattice();
    return {combination(simple_, coordinates, 0), combination(simple_, coordinates, 1),
            combination(simple_, coordinates, 2)};
  }

  /// Modulo the radical, elements of trace 0 have scalar squares, and anticommute if they are orthogonal. The norm of
  /// x + y i + z j is x^2 - a y^2 - b z^2. LLL works on an indefinite form too (Simon 2005), and makes a and b small
  /// enough to factor.
  bool decideQuaternions(std::string& description) {
    const auto square = [&](const QMatrix& u) { return u.traceWith(u) / one_.rows(); };
    const auto length = [&](const QMatrix& u) { return std::max(square(u), -square(u)); };
    std::vector<QMatrix> basis = pureQuaternions();
    std::vector<QMatrix> orthogonal = basis;
    for (Index k = 0; k < 3; ++k) {
      orthogonal[k] = basis[k];
      for (Index m = k - 1; m >= 0; --m) {
        const Rational share = basis[k].traceWith(orthogonal[m]) / orthogonal[m].traceWith(orthogonal[m]);
        basis[k] = basis[k] - basis[m] * (share + Rational(1, 2)).floor();
        orthogonal[k] = without(orthogonal[k], orthogonal[m]);
      }
      if (square(orthogonal[k]).isZero()) {
        return trySingular(orthogonal[k]);
      }
      if (k > 0 && length(k == 1 ? basis[1] : without(basis[2], basis[0])) * 4 < length(orthogonal[k - 1]) * 3) {
        std::swap(basis[k], basis[k - 1]);
        k -= 2;
      }
    }
    const QMatrix& i = orthogonal[0];
    const QMatrix& j = orthogonal[1];
    const ConicAnswer answer = solveConic(square(i), square(j));
    if (answer.obstruction) {
      description = "the quaternion algebra (" + square(i).str() + ", " + square(j).str() +
                    ") over Q, which does not split " +
                    (*answer.obstruction == 0 ? "over the reals" : "at " + answer.obstruction->get_str());
    }
    return answer.point ? trySingular(one_ * (*answer.point)[0] + i * (*answer.point)[1] + j * (*answer.point)[2])
                        : answer.obstruction.has_value();
  }

  const std::vector<QMatrix>& spanning_;
  QMatrix one_;
  std::vector<QMatrix> basis_;
  std::vector<QMatrix> simple_;
  QPoly minpoly_; // of the highest degree so far
  std::optional<QMatrix> splitter_;
};

} // namespace

Algebra classify(const std::vector<QMatrix>& spanning, const std::vector<QMatrix>& hints) {
  if (spanning[0].rows() == 1) {
    return {Algebra::Kind::Local, std::nullopt, 1, 1, "Q"};
  }
  return Classifier(spanning).run(hints);
}

// The endomorphisms of a summand are the corners of those of the whole.
std::vector<Block> blocksOf(const std::vector<QMatrix>& spanning, const std::vector<QMatrix>& hints) {
  const Index size = spanning[0].rows();
  const Algebra algebra = classify(spanning, hints);
  if (algebra.kind != Algebra::Kind::Splits) {
    return {{QMatrix::identity(size), algebra.kind == Algebra::Kind::Local}};
  }
  const QMatrix high = power(*algebra.element, std::bit_ceil<std::size_t>(size), *algebra.element, std::multiplies());
  const std::array spaces{high.kernel(), high.image()};
  const QMatrix coordinates = *spaces[0].beside(spaces[1]).solve(QMatrix::identity(size));
  std::vector<Block> blocks;
  Index first = 0;
  for (const QMatrix& space : spaces) {
    const QMatrix onto = coordinates.block(std::exchange(first, space.columns()), 0, space.columns(), size);
    std::vector<QMatrix> corners{QMatrix::identity(space.columns())};
    for (auto a = spanning.begin(); a != spanning.end() && space.columns() > 1; ++a) {
      if (QMatrix corner = onto * *a * space; !corner.isZero()) {
        corners.push_back(std::move(corner));
      }
    }
    for (const Block& block : blocksOf(corners)) {
      blocks.push_back({space * block.projection * onto, block.isIndecomposable});
    }
  }
  return blocks;
}

} // namespace priccati::internal
