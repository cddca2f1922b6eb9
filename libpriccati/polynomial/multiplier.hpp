// A matrix of polynomials whose transform is kept for several products.
//
// Only the wanted coefficients of a product are computed, by middle products on one window after another.
#pragma once

#include "polynomial/spectra.hpp"

namespace priccati::internal {

class Multiplier {
public:
  /// The entries go row after row. A window of n coefficients yields n less the entries' degree.
  Multiplier(Polys entries, Index columns, Index window);

  /// The coefficients from `first` up to `last` of this matrix times the other, and of the other times this one.
  Polys times(const Polys& right, Index first, Index last) const { return slices(right, false, first, last); }
  Polys after(const Polys& left, Index first, Index last) const { return slices(left, true, first, last); }
  /// For a matrix of one entry.
  Poly times(const Poly& other, Index first, Index last) const {
    return std::move(slices({&other, 1}, false, first, last)[0]);
  }

private:
  Polys slices(std::span<const Poly> other, bool isOnLeft, Index first, Index last) const;
  Polys window(std::span<const Poly> other, bool isOnLeft, Index first, Index last) const;

  Polys entries_;
  Index columns_;
  Index degree_;
  std::optional<Convolver> convolver_; // unset where a transform does not pay, or would be too long
  Spectra spectra_;
};

} // namespace priccati::internal
