// Matrices of polynomials as transforms, and back. Over F_q, Kronecker's substitution reduces them to F_p.
#pragma once

#include "polynomial/convolver.hpp"
#include "polynomial/poly.hpp"

namespace priccati::internal {

/// Words from one coefficient to the next, with room for the product of two elements.
inline Index strideOf(const Field& field) { return 2 * field.degree() - 1; }
/// The words of `a` as a polynomial over F_p. `storage` holds them unless `a` already does.
std::span<const Word> pack(const Poly& a, Words& storage);
Poly unpack(const Field& field, Words packed);

/// Row after row. That of 0 is empty.
using Spectra = std::vector<Spectrum>;

Spectra spectraOf(const Convolver& convolver, std::span<const Poly> polys);
/// The coefficients from `first` up to `last`.
Poly polyOf(const Convolver& convolver, const Field& field, Spectrum product, Index first, Index last);
/// Whether a product of these matrices is best taken frequency by frequency.
bool isDenseProduct(const Polys& a, const Polys& b, Index inner);
/// The coefficients from `first` up to `last` of the product.
Polys productOfSpectra(const Convolver& convolver, const Field& field, const Spectra& a, const Spectra& b, Index inner,
                       Index first, Index last);

} // namespace priccati::internal
