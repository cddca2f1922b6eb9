// From the factors or the summands of a cyclic vector's operator to a block form of the system, over any field.
#pragma once

#include "connection/connection.hpp"
#include "factor/systems.hpp"

namespace priccati::internal {

/// The module whose horizontal vectors solve the system.
template <class P> BasicConnection<P> moduleOf(const BasicRationalMatrix<P>& system) {
  return BasicConnection<P>({-system.numerator, system.denominator});
}

/// A new basis of the module under construction.
template <class P> class Basis {
  using Connection = BasicConnection<P>;
  using Operator = BasicOperator<P>;
  using RationalFunction = BasicRationalFunction<P>;
  using RationalMatrix = BasicRationalMatrix<P>;
  using RationalVector = BasicRationalVector<P>;

public:
  explicit Basis(const Connection& module) : module_(module) {}

  /// v, D v, ... for a v that `op` kills modulo the vectors so far. If `chained`, the monic operator takes v to the
  /// first vector of the previous block, and otherwise to 0.
  void addCyclic(const RationalVector& generator, const BasicPolyOperator<P>& op, bool chained) {
    const Index offset = std::ssize(vectors_);
    const Connection block = Connection::ofOperator(op);
    for (Index j = 0; j < block.rank(); ++j) {
      vectors_.push_back(j == 0 ? generator : module_.derivative(vectors_.back()));
      images_.push_back(block.matrix().column(j).shiftedUp(offset));
    }
    if (chained && offset > 0) {
      images_.back() = images_.back() + RationalVector::of({P::one(module_.field())}).shiftedUp(offset - sizes_.back());
    }
    sizes_.push_back(block.rank());
  }

  /// The submodule of this rank that a vector generates.
  void addGenerated(const RationalVector& vector, Index rank) {
    const auto generator = vector.numerator().primitive();
    addCyclic(RationalVector(generator), annihilator(module_, generator.rows(module_.rank()), rank), false);
  }

  /// The image of a tower, backwards, so that its submodules come first.
  void addTower(const Connection& tower, const std::vector<P>& entries, Index blockSize) {
    const Index offset = std::ssize(vectors_);
    for (Index j = tower.rank() - 1; j >= 0; --j) {
      const auto column = entries.begin() + j * module_.rank();
      vectors_.push_back(RationalVector::of(std::vector<P>(column, column + module_.rank())));
      std::vector<P> image = tower.numerator().column(j);
      std::reverse(image.begin(), image.end());
      images_.push_back(RationalVector::of(image, tower.denominator()).shiftedUp(offset));
    }
    sizes_.insert(sizes_.end(), tower.rank() / blockSize, blockSize);
  }

  RationalVector apply(const Operator& op, RationalVector vector) const {
    RationalVector sum(module_.field());
    for (Index j = 0; j <= op.order(); ++j) {
      vector = j == 0 ? vector : module_.derivative(vector);
      sum = sum + vector.scaled(RationalFunction(op.numerator()[j]));
    }
    return sum.scaled(RationalFunction(op.denominator()).inverse());
  }

  BasicBlockForm<P> finish() const {
    ensure(std::ssize(vectors_) == module_.rank(), "the blocks fill the system");
    const RationalMatrix action = RationalMatrix::fromColumns(images_, module_.rank());
    return {RationalMatrix::fromColumns(vectors_, module_.rank()), {-action.numerator, action.denominator}, sizes_};
  }

private:
  const Connection& module_;
  std::vector<RationalVector> vectors_;
  std::vector<RationalVector> images_; // D of each vector, in the new basis
  std::vector<Index> sizes_;
};

/// The monic factors multiply to the operator of the generator.
template <class P>
BasicBlockForm<P> triangularForm(const BasicConnection<P>& module, const BasicRationalVector<P>& generator,
                                 const std::vector<BasicOperator<P>>& factors) {
  Basis<P> basis(module);
  std::vector<BasicRationalVector<P>> generators{generator};
  for (Index k = std::ssize(factors) - 1; k > 0; --k) {
    generators.push_back(basis.apply(factors[k], generators.back()));
  }
  for (const BasicOperator<P>& factor : factors) {
    basis.addCyclic(generators.back(), factor.numerator(), true);
    generators.pop_back();
  }
  return basis.finish();
}

/// The operator of the generator is the direct LCLM of the summands. That of all but one takes it into one block.
template <class P>
BasicBlockForm<P> diagonalForm(const BasicConnection<P>& module, const BasicRationalVector<P>& generator,
                               const std::vector<BasicOperator<P>>& summands) {
  const Index count = std::ssize(summands);
  std::vector<BasicOperator<P>> after(count, BasicOperator<P>::one(module.field()));
  for (Index k = count - 2; k >= 0; --k) {
    after[k] = lclm(after[k + 1], summands[k + 1]);
  }
  Basis<P> basis(module);
  auto before = BasicOperator<P>::one(module.field());
  for (Index k = 0; k < count; ++k) {
    before = k == 0 ? before : lclm(before, summands[k - 1]);
    basis.addGenerated(basis.apply(lclm(before, after[k]), generator), summands[k].order());
  }
  return basis.finish();
}

} // namespace priccati::internal
