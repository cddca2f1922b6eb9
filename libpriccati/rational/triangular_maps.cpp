#include "rational/triangular_maps.hpp"

#include "factor/basis.hpp"
#include "rational/gcrd.hpp"
#include "rational/homomorphisms.hpp"

namespace priccati::internal {

namespace {

/// One column for each function, with the coefficients of its numerator over a common denominator.
KMatrix coefficientsOf(const std::vector<KFunction>& functions) {
  KFunctionMatrix row(functions[0].field(), 1, std::ssize(functions));
  for (Index k = 0; k < row.columns(); ++k) {
    row(0, k) = functions[k];
  }
  const KPolys numerators = row.overOneDenominator().numerator.entries();
  KMatrix matrix(row.field(), maxDegree(numerators) + 1, row.columns());
  for (Index at = 0; at < matrix.rows() * matrix.columns(); ++at) {
    matrix.set(at / matrix.columns(), at % matrix.columns(), numerators[at % matrix.columns()][at / matrix.columns()]);
  }
  return matrix;
}

/// The weights c and the vectors Z with D Z = F c in the module, as the columns of two matrices. The first
/// column of F is 0, and so gives the first solution.
///
/// For a cyclic vector w of the dual, u = <w, Z> has the derivatives <D^i w, Z> + g_i, where g_(i+1) = g_i' + <D^i w, F
/// c>. The operator of w then gives one equation for u.
std::pair<KMatrix, KFunctionMatrix> solveInhomogeneous(const KConnection& module, const KFunctionMatrix& right) {
  const ExactField& field = module.field();
  const Index rank = module.rank();
  const Index count = right.columns();
  const KConnection dual = module.dual();
  const KPolys cyclic = rank == 1 ? dual.basisVector(0) : cyclicVector(dual);
  const KPolyOperator op =
      rank == 1 ? KPolyOperator(field, {-dual.numerator()(0, 0), dual.denominator()}) : annihilator(dual, cyclic, rank);
  const auto columns = BasicRationalMatrix<KPoly>::fromColumns(dual.derivatives(KVector::of(cyclic), rank), rank);
  const KFunctionMatrix forms({columns.numerator.transposed(), columns.denominator});
  const KFunctionMatrix pairings = forms * right;
  KFunctionMatrix offsets(field, rank, count);
  std::vector<KFunction> sides(count, KFunction(field));
  for (Index k = 0; k < count; ++k) {
    KFunction g(field);
    for (Index i = 0; i < rank; ++i) {
      offsets(i, k) = g;
      g = g.isZero() ? pairings(i, k) : g.derivative() + pairings(i, k);
      sides[k] = sides[k] + g * KFunction(op[i + 1]);
    }
  }
  const std::vector<KFunction> candidates = preimages(KOperator(op), sides);
  std::ranges::transform(candidates, std::back_inserter(sides),
                         [&](const KFunction& u) { return -KOperator(op).apply(u); });
  const KMatrix weights = coefficientsOf(sides).kernel();

  KFunctionMatrix values(field, rank, weights.columns());
  for (Index column = 0; column < weights.columns(); ++column) {
    const auto weight = [&](Index k) { return KFunction(KPoly(weights(k, column))); };
    KFunction u(field);
    for (Index k = 0; k < std::ssize(candidates); ++k) {
      u = u + candidates[k] * weight(count + k);
    }
    for (Index i = 0; i < rank; ++i, u = u.derivative()) {
      values(i, column) = u;
      for (Index k = 0; k < count; ++k) {
        values(i, column) = offsets(i, k).isZero() ? values(i, column) : values(i, column) - offsets(i, k) * weight(k);
      }
    }
  }
  return {weights.block(0, 0, count, weights.columns()), forms.solve(values)};
}

/// The solutions so far, which are 0 in this block, extended to it.
std::vector<KFunctionMatrix> extended(std::vector<KFunctionMatrix> maps, const KFunctionMatrix& system,
                                      const std::vector<Index>& rows, const std::vector<Index>& columns) {
  const ExactField& field = system.field();
  const Index height = std::ssize(rows);
  const Index rank = height * std::ssize(columns);
  // Those that the equation does not see extend by 0.
  std::vector<KFunctionMatrix> result;
  std::vector<KFunctionMatrix> seen;
  std::vector<std::vector<KFunction>> sides{std::vector(rank, KFunction(field))};
  for (KFunctionMatrix& map : maps) {
    std::vector<KFunction> side = sides[0];
    for (Index at = 0; at < rank * system.rows(); ++at) {
      const Index i = rows[at % rank % height];
      const Index j = columns[at % rank / height];
      const Index k = at / rank;
      if (!system(i, k).isZero() && !map(k, j).isZero()) {
        side[at % rank] = side[at % rank] + system(i, k) * map(k, j);
      }
      if (!map(i, k).isZero() && !system(k, j).isZero()) {
        side[at % rank] = side[at % rank] - map(i, k) * system(k, j);
      }
    }
    const bool isSeen = !std::ranges::all_of(side, &KFunction::isZero);
    (isSeen ? seen : result).push_back(std::move(map));
    if (isSeen) {
      sides.push_back(std::move(side));
    }
  }
  KFunctionMatrix right(field, rank, std::ssize(sides));
  for (Index at = 0; at < rank * right.columns(); ++at) {
    right(at % rank, at / rank) = sides[at / rank][at % rank];
  }
  const auto blockOf = [&](const std::vector<Index>& block) {
    return moduleOf(system.part(block, block).overOneDenominator());
  };
  const auto [weights, values] = solveInhomogeneous(KConnection::maps(blockOf(columns), blockOf(rows)), right);
  for (Index column = 1; column < weights.columns(); ++column) {
    KFunctionMatrix& map = result.emplace_back(field, system.rows(), system.rows());
    for (Index k = 0; k < std::ssize(seen); ++k) {
      map.addScaled(seen[k], weights(k + 1, column));
    }
    for (Index at = 0; at < rank; ++at) {
      map(rows[at % height], columns[at / height]) = values(at, column);
    }
  }
  return result;
}

} // namespace

std::vector<KFunctionMatrix> triangularEndomorphisms(const KFunctionMatrix& system, const Partition& blocks) {
  const Index count = std::ssize(blocks);
  Phase phase("the maps between " + std::to_string(count) + " blocks");
  std::vector<KFunctionMatrix> maps;
  for (Index distance = 1 - count; distance < count; ++distance) {
    for (Index i = std::max<Index>(-distance, 0); i < std::min(count, count - distance); ++i) {
      requireSize(size::table(maps.size(), size::squareMatrix(system.rows())), "the endomorphisms");
      maps = extended(std::move(maps), system, blocks[i], blocks[i + distance]);
    }
    phase.progress(distance + count, 2 * count);
  }
  return maps;
}

} // namespace priccati::internal
