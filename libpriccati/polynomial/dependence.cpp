#include "polynomial/dependence.hpp"

#include <algorithm>

#include "core/parallel.hpp"
#include "core/tuning.hpp"
#include "polynomial/interpolation.hpp"

namespace priccati::internal {

namespace {

/// Columns after elimination. Column k has its pivot in row k, and what the rows held at step k below it.
class Elimination {
public:
  explicit Elimination(Index height) : order_(height) {
    for (Index i = 0; i < height; ++i) {
      order_[i] = i;
    }
  }

  /// Adds a vector, or returns its relation with the earlier ones.
  Polys add(const Polys& vector) {
    Polys column = eliminated(vector);
    const Index rank = std::ssize(columns_);
    Index best = -1;
    for (Index i = rank; i < std::ssize(column); ++i) {
      if (!column[i].isZero() && (best < 0 || column[i].degree() < column[best].degree())) {
        best = i;
      }
    }
    if (best < 0) {
      return relation(column);
    }
    columns_.push_back(std::move(column));
    std::swap(order_[rank], order_[best]);
    for (Polys& each : columns_) {
      std::swap(each[rank], each[best]);
    }
    return {};
  }

private:
  Polys eliminated(const Polys& vector) const {
    Polys column;
    for (const Index i : order_) {
      column.push_back(vector[i]);
    }
    for (Index k = 0; k < std::ssize(columns_) && k + 1 < std::ssize(column); ++k) {
      Polys pairs;
      for (Index i = k + 1; i < std::ssize(column); ++i) {
        pairs.push_back(std::move(column[i]));
        pairs.push_back(columns_[k][i]);
      }
      Polys rest = multiplyMatrices(pairs, {columns_[k][k], -column[k]}, 2);
      if (k > 0) {
        divideAll(rest, columns_[k - 1][k - 1]);
      }
      std::move(rest.begin(), rest.end(), column.begin() + k + 1);
    }
    return column;
  }

  Polys relation(const Polys& last) const {
    const Index rank = std::ssize(columns_);
    const Field& field = last[0].field();
    Polys result(rank + 1, Poly::one(field));
    if (rank > 0) {
      result[rank] = columns_[rank - 1][rank - 1];
      result[rank - 1] = -last[rank - 1];
    }
    for (Index k = rank - 2; k >= 0; --k) {
      Polys row;
      for (Index j = k + 1; j <= rank; ++j) {
        row.push_back(j < rank ? columns_[j][k] : last[k]);
      }
      const Polys known(result.begin() + k + 1, result.end());
      result[k] = -multiplyMatrices(row, known, rank - k)[0] / columns_[k][k];
    }
    removeContent(result);
    return result;
  }

  std::vector<Index> order_;
  std::vector<Polys> columns_;
};

/// The kernel vector of an n x (n + 1) matrix that ends with the determinant of the rest; empty if that is 0.
Words cramer(const Matrix& system) {
  const Field& field = system.field();
  const Index n = system.rows();
  RowSpace space(field, n);
  if (!space.insertAll(system)) {
    return {};
  }
  const Element determinant = space.determinant();
  Words result;
  for (const Words& row : std::move(space).reduced().first) {
    result.insert(result.end(), row.end() - field.degree(), row.end());
  }
  field.scale(result.data(), result.data(), -determinant, n);
  result.insert(result.end(), determinant.words().begin(), determinant.words().end());
  return result;
}

/// The vectors up to the first that is dependent at a random point, cut down to rows that are independent there.
std::optional<PolyMatrix> likelySystem(const std::vector<Polys>& vectors, const Matrix& sample) {
  const std::vector<Index> pivots = Matrix(sample).reduce();
  Index rank = 0;
  while (rank < std::ssize(pivots) && pivots[rank] == rank) {
    ++rank;
  }
  if (rank == 0 || rank == sample.columns()) {
    return std::nullopt;
  }
  Polys entries;
  for (const Index i : sample.block(0, 0, sample.rows(), rank).transposed().reduce()) {
    for (Index j = 0; j <= rank; ++j) {
      entries.push_back(vectors[j][i]);
    }
  }
  return PolyMatrix(std::move(entries), rank + 1);
}

Index minorDegreeBound(const PolyMatrix& system) {
  std::vector<Index> degrees;
  Index sum = 0;
  for (Index j = 0; j < system.columns(); ++j) {
    degrees.push_back(std::max<Index>(maxDegree(system.column(j)), 0));
    sum += degrees.back();
  }
  return sum - *std::min_element(degrees.begin(), degrees.end());
}

std::optional<Polys> solveAtPoints(const PolyMatrix& system) {
  const Field& field = system.field();
  const Index needed = minorDegreeBound(system) + 1;
  if (needed > tuning::interpolationDegree || needed > field.size()) {
    return std::nullopt;
  }
  const Evaluator valueAt(system);
  Samples samples;
  auto& [points, values] = samples;
  for (Index next = 0; std::ssize(points) < needed;) {
    std::vector<Words> batch(needed - points.size());
    if (next + std::ssize(batch) > field.size()) {
      return std::nullopt;
    }
    parallelFor(std::ssize(batch), tuning::entryNanoseconds * static_cast<double>(system.entries().size()),
                [&](Index i) { batch[i] = cramer(valueAt(field.numbered(next + i))); });
    for (Words& value : batch) {
      if (!value.empty()) {
        points.push_back(field.numbered(next));
        values.push_back(std::move(value));
      }
      ++next;
    }
  }
  return interpolate(samples);
}

} // namespace

Polys dependenceByElimination(const std::vector<Polys>& vectors) {
  Elimination elimination(std::ssize(vectors[0]));
  for (const Polys& vector : vectors) {
    if (Polys relation = elimination.add(vector); !relation.empty()) {
      return relation;
    }
  }
  return {};
}

std::optional<Polys> dependenceByInterpolation(const std::vector<Polys>& vectors) {
  const Field& field = vectors[0][0].field();
  const auto system = likelySystem(vectors, PolyMatrix::fromColumns(vectors).at(Point(field.random())));
  auto relation = system ? solveAtPoints(*system) : std::nullopt;
  if (!relation) {
    return std::nullopt;
  }
  removeContent(*relation);
  // Cramer's rule settles the chosen rows. Any others may object.
  if (system->rows() < std::ssize(vectors[0]) &&
      maxDegree(PolyMatrix::fromColumns({vectors.begin(), vectors.begin() + system->columns()}) * *relation) >= 0) {
    return std::nullopt;
  }
  return relation;
}

Polys firstDependence(const std::vector<Polys>& vectors) {
  if (std::ssize(vectors) >= tuning::interpolationColumns && maxDegree(vectors.back()) < tuning::interpolationDegree) {
    if (auto relation = dependenceByInterpolation(vectors)) {
      return *relation;
    }
  }
  return dependenceByElimination(vectors);
}

} // namespace priccati::internal
