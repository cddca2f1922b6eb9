#include "polynomial/pointwise.hpp"

#include <algorithm>

namespace priccati::internal {

void multiplyPointwise(const Kernels& kernels, const Reducer& reducer, std::span<const Spectrum> left,
                       std::span<const Spectrum> right, Index inner, std::span<Spectrum> result, Index first,
                       Index count) {
  constexpr Index lanes = gatheredWords;
  const Index columns = std::ssize(right) / inner;
  const Index evenColumns = columns + columns % 2;
  Words row(inner * lanes);
  Words transposed(evenColumns * inner * lanes);
  Words reduced(evenColumns * lanes);
  for (Index at = first; at < first + count; at += lanes) {
    const auto gather = [at](const Spectrum& entry, Word* out) {
      if (entry.empty()) {
        std::fill_n(out, lanes, 0);
      } else {
        std::copy_n(&entry[at], lanes, out);
      }
    };
    for (Index k = 0; k < inner; ++k) {
      for (Index j = 0; j < columns; ++j) {
        gather(right[k * columns + j], &transposed[(j * inner + k) * lanes]);
      }
    }
    for (Index i = 0; i < std::ssize(left) / inner; ++i) {
      checkpoint();
      for (Index k = 0; k < inner; ++k) {
        gather(left[i * inner + k], &row[k * lanes]);
      }
      for (Index j = 0; j < columns; j += 2) {
        kernels.pairOfSums(&reduced[j * lanes], row.data(), &transposed[j * inner * lanes], inner, reducer);
      }
      for (Index j = 0; j < columns; ++j) {
        std::copy_n(&reduced[j * lanes], lanes, &result[i * columns + j][at]);
      }
    }
  }
}

} // namespace priccati::internal
