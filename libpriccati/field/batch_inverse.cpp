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

} // namespace priccati::internal
