#include "factor/systems.hpp"

#include <algorithm>

#include "connection/charpoly.hpp"
#include "connection/homomorphisms.hpp"
#include "core/tuning.hpp"
#include "factor/factor.hpp"
#include "factor/summands.hpp"
#include "factor/verify.hpp"
#include "operator/division.hpp"

namespace priccati::internal {

namespace {

enum class Goal { Triangular, Diagonal };

/// A new basis of the module under construction.
class Basis {
public:
  explicit Basis(const Connection& module) : module_(module) {}

  /// v, D v, ... for a v that `op` kills modulo the vectors so far. If `chained`, the monic operator takes v to the
  /// first vector of the previous block, and otherwise to 0.
  void addCyclic(const RationalVector& generator, const PolyOperator& op, bool chained) {
    const Index offset = std::ssize(vectors_);
    const Connection block = Connection::ofOperator(op);
    for (Index j = 0; j < block.rank(); ++j) {
      vectors_.push_back(j == 0 ? generator : module_.derivative(vectors_.back()));
      images_.push_back(block.matrix().column(j).shiftedUp(offset));
    }
    if (chained && offset > 0) {
      images_.back() =
          images_.back() + RationalVector::of({Poly::one(module_.field())}).shiftedUp(offset - sizes_.back());
    }
    sizes_.push_back(block.rank());
  }

  /// The submodule of this rank that a vector generates.
  void addGenerated(const RationalVector& vector, Index rank) {
    const auto generator = vector.numerator().primitive();
    addCyclic(RationalVector(generator), module_.annihilator(generator.rows(module_.rank()), rank), false);
  }

  /// The image of a tower, backwards, so that its submodules come first.
  void addTower(const TowerMap& map, Index blockSize) {
    const Index offset = std::ssize(vectors_);
    for (Index j = map.tower.rank() - 1; j >= 0; --j) {
      const auto column = map.entries.begin() + j * module_.rank();
      vectors_.push_back(RationalVector::of(Polys(column, column + module_.rank())));
      Polys image = map.tower.numerator().column(j);
      std::reverse(image.begin(), image.end());
      images_.push_back(RationalVector::of(image, map.tower.denominator()).shiftedUp(offset));
    }
    sizes_.insert(sizes_.end(), map.tower.rank() / blockSize, blockSize);
  }

  RationalVector apply(const Operator& op, RationalVector vector) const {
    RationalVector sum(module_.field());
    for (Index j = 0; j <= op.order(); ++j) {
      vector = j == 0 ? vector : module_.derivative(vector);
      sum = sum + vector.scaled(RationalFunction(op.numerator()[j]));
    }
    return sum.scaled(RationalFunction(op.denominator()).inverse());
  }

  BlockForm finish() const {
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

/// A vector of low degree whose annihilator has full order, and that annihilator.
std::optional<std::pair<RationalVector, PolyOperator>> findCyclicVector(const Connection& module) {
  const Field& field = module.field();
  const Index rank = module.rank();
  // Unit vectors give the plainest answers. Random ones of growing degree follow.
  for (Index k = 0; k < 2 * rank; ++k) {
    Polys vector = module.basisVector(k % rank);
    for (Index i = 0; k >= rank && i < rank; ++i) {
      vector[i] = Poly::random(field, k - rank + 1);
    }
    if (module.jets(vector, Poly::one(field), rank, randomPoint(module.denominator(), 0)).rank() == rank) {
      return std::pair(RationalVector::of(vector), module.annihilator(vector, rank));
    }
  }
  return std::nullopt;
}

std::optional<BlockForm> smallTriangularForm(const Connection& module, RationalVector generator, const Part& part) {
  const auto factors = factorIfSmall(part);
  if (!factors) {
    return std::nullopt;
  }
  Basis basis(module);
  std::vector<RationalVector> generators;
  for (Index k = std::ssize(*factors) - 1; k >= 0; --k) {
    generators.push_back(std::exchange(generator, basis.apply((*factors)[k], generator)));
  }
  for (const Operator& factor : *factors) {
    basis.addCyclic(generators.back(), factor.numerator(), true);
    generators.pop_back();
  }
  return basis.finish();
}

std::optional<BlockForm> smallDiagonalForm(const Connection& module, const RationalVector& generator,
                                           const Part& part) {
  const auto summands = lclmFactorIfSmall(part);
  if (!summands) {
    return std::nullopt;
  }
  Basis basis(module);
  for (const Operator& summand : *summands) {
    Operator others = Operator::one(module.field());
    for (const Operator& other : *summands) {
      others = &other == &summand ? others : lclm(others, other);
    }
    basis.addGenerated(basis.apply(others, generator), summand.order());
  }
  return basis.finish();
}

BlockForm largeForm(const Connection& module, const Components& components, Goal goal) {
  const Field& field = module.field();
  requireSize(size::sections(field.characteristic(), field.degree(), module.rank() * module.rank(), module.degree()),
              "the change of basis");
  Basis basis(module);
  Projector projector(module, components);
  for (Index k = 0; k < std::ssize(components); ++k) {
    const Component& component = components[k];
    if (!Projector::suits(component)) {
      for (const TowerMap& map : summandMaps(module, component)) {
        basis.addTower(map, goal == Goal::Triangular ? component.simpleRank() : map.tower.rank());
      }
      continue;
    }
    basis.addGenerated(projector.vectorIn(k), component.rank());
  }
  return basis.finish();
}

BlockForm blockForm(const RationalMatrix& system, Goal goal) {
  const Field& field = system.numerator.field();
  const Index rank = system.numerator.rows();
  if (rank != system.numerator.columns()) {
    throw InputError("the matrix must be square, and it is " + std::to_string(rank) + " by " +
                     std::to_string(system.numerator.columns()));
  }
  if (system.denominator.isZero()) {
    throw InputError("the denominator is zero");
  }
  const Connection module({-system.numerator, system.denominator});
  const Components components = rank == 1 ? Components() : componentsOf(characteristicPolynomial(module));
  if (compositionLength(components) <= 1) {
    return {{PolyMatrix::scalar(Poly::one(field), rank), Poly::one(field)}, system.cancelled(), {rank}};
  }
  // Below this, an answer of degree p is no larger than the operator of a cyclic vector.
  const bool smallIsSmaller = field.characteristic() > rank * std::max(rank, tuning::guessMargin);
  if (const auto cyclic = smallIsSmaller ? findCyclicVector(module) : std::nullopt) {
    const auto form =
        (goal == Goal::Triangular ? smallTriangularForm(module, cyclic->first, {cyclic->second, components})
                                  : smallDiagonalForm(module, cyclic->first, {cyclic->second, components}));
    if (form) {
      return *form;
    }
  }
  return largeForm(module, components, goal);
}

BlockForm verified(const RationalMatrix& system, BlockForm form) {
  verifyChangeOfBasis(system, form.change, form.system);
  return form;
}

} // namespace

BlockForm triangularize(const RationalMatrix& system) { return verified(system, blockForm(system, Goal::Triangular)); }

BlockForm decompose(const RationalMatrix& system) { return verified(system, blockForm(system, Goal::Diagonal)); }

} // namespace priccati::internal
