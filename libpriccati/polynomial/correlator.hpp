// The inner products of some shifts of one vector of polynomials with other vectors.
//
// For n shifts of n entries, each further vector takes 2 n transforms. As a product of matrices it would take n^2.
#pragma once

#include "polynomial/spectra.hpp"

namespace priccati::internal {

class Correlator {
public:
  Correlator(Polys entries, std::vector<Index> shifts) : entries_(std::move(entries)), shifts_(std::move(shifts)) {}

  /// For each shift s, the sum of entries[i + s] other[i]. The vectors have one size.
  Polys times(Polys other);

private:
  /// The places i where neither factor is 0.
  std::vector<Index> termsOf(const Polys& other, Index shift) const;
  /// Whether the kept transforms serve for products of this length, once they are renewed.
  bool prepare(Index length);

  Polys entries_;
  std::vector<Index> shifts_;
  Index capacity_ = 0;
  std::optional<Convolver> convolver_;
  Spectra spectra_;
};

} // namespace priccati::internal
