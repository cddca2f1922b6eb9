#include "field/batch_inverse.hpp"

#include "field/field.hpp"

#include <algorithm>

namespace priccati::internal {

// Gauss and Jordan's elimination, in place.
std::vector<Index> negateAndInvert(const Modulus& p, std::span<Word> matrices, Index size) {
  const Index area = size * size;
  const Index count = std::ssize(matrices) / area;
  Words planes(matrices.size());
  const auto entry = [&](Index i, Index j) { return &planes[(i * size + j) * count]; };
  for (Index at = 0; at < area; ++at) {
    copyStrided(&planes[at * count], 1, &matrices[at], area, count);
  }
  p.scale(planes.data(), planes.data(), p.neg(1), std::ssize(planes));
  std::vector<Index> failed;
  Words factor(count);
  Words product(count);
  for (Index k = 0; k < size; ++k) {
    std::copy_n(entry(k, k), count, factor.begin());
    for (Index m = 0; m < count; ++m) {
      if (factor[m] == 0) {
        failed.push_back(m);
      }
    }
    p.invertAll(factor);
    std::fill_n(entry(k, k), count, 1);
    for (Index j = 0; j < size; ++j) {
      p.multiply(entry(k, j), entry(k, j), factor.data(), count);
    }
    for (Index i = 0; i < size; ++i) {
      if (i == k || std::count(entry(i, k), entry(i, k) + count, 0) == count) {
        continue;
      }
      checkpoint();
      std::copy_n(entry(i, k), count, factor.begin());
      std::fill_n(entry(i, k), count, 0);
      for (Index j = 0; j < size; ++j) {
        p.multiply(product.data(), entry(k, j), factor.data(), count);
        p.subFrom(entry(i, j), product.data(), count);
      }
    }
  }
  for (Index at = 0; at < area; ++at) {
    copyStrided(&matrices[at], area, &planes[at * count], 1, count);
  }
  std::ranges::sort(failed);
  failed.erase(std::unique(failed.begin(), failed.end()), failed.end());
  return failed;
}

// Crout's elimination, which reduces each entry once. The upper factor is stored with the opposite sign.
std::vector<Words> kernelsAtOnce(Matrix planes, Index n) {
  const Modulus& p = planes.field().modulus();
  const Index count = planes.columns();
  const auto entry = [&](Index i, Index j) { return planes.at(i * (n + 1) + j, 0); };
  std::vector<bool> isZero(planes.rows());
  std::vector<Wide> sums(count);
  Words sum(count);
  const auto addProducts = [&](Index i, Index j, Index first, Index last) {
    for (Index m = first; m < last; ++m) {
      if (!isZero[i * (n + 1) + m] && !isZero[m * (n + 1) + j]) {
        p.accumulate(sums.data(), entry(i, m), entry(m, j), count);
      }
    }
    p.collect(sum.data(), sums.data(), count);
    p.addTo(entry(i, j), sum.data(), count);
    isZero[i * (n + 1) + j] = std::count(entry(i, j), entry(i, j) + count, 0) == count;
  };
  Words determinant(count, 1);
  for (Index k = 0; k < n; ++k) {
    checkpoint();
    for (Index i = k; i < n; ++i) {
      addProducts(i, k, 0, k);
    }
    p.multiply(determinant.data(), determinant.data(), entry(k, k), count);
    p.scale(entry(k, k), entry(k, k), p.neg(1), count);
    p.invertAll({entry(k, k), entry(k, k) + count});
    for (Index j = k + 1; j <= n; ++j) {
      addProducts(k, j, 0, k);
      p.multiply(entry(k, j), entry(k, j), entry(k, k), count);
    }
  }
  for (Index i = n - 1; i >= 0; --i) {
    addProducts(i, n, i + 1, n);
  }
  std::vector<Words> kernels(count);
  for (Index k = 0; k < count; ++k) {
    if (determinant[k] != 0) {
      kernels[k].resize(n + 1, 1);
      copyStrided(kernels[k].data(), 1, entry(0, n) + k, (n + 1) * count, n);
      p.scale(kernels[k].data(), kernels[k].data(), determinant[k], n + 1);
    }
  }
  return kernels;
}

} // namespace priccati::internal
