// Products of polynomials and of matrices of them. Over F_q, Kronecker's substitution reduces them to F_p.
#include <algorithm>
#include <bit>

#include "core/parallel.hpp"
#include "core/tuning.hpp"
#include "polynomial/convolver.hpp"
#include "polynomial/poly.hpp"
#include "polynomial/schoolbook.hpp"

namespace priccati::internal {

namespace {

/// Words from one coefficient to the next, with room for the product of two elements.
Index strideOf(const Field& field) { return 2 * field.degree() - 1; }

/// The words of `a` as a polynomial over F_p. `storage` holds them unless `a` already does.
std::span<const Word> pack(const Poly& a, Words& storage) {
  const Index n = a.field().degree();
  if (n == 1) {
    return a.words();
  }
  storage.assign(a.degree() * strideOf(a.field()) + n, 0);
  for (Index i = 0; i < a.length(); ++i) {
    std::copy_n(a.at(i), n, &storage[i * strideOf(a.field())]);
  }
  return storage;
}

Poly unpack(const Field& field, Words packed) {
  const Index n = field.degree();
  if (n == 1) {
    return {field, std::move(packed)};
  }
  const Index length = std::ssize(packed) / strideOf(field);
  Words words(length * n);
  for (Index i = 0; i < length; ++i) {
    field.reduce(&packed[i * strideOf(field)]);
    std::copy_n(&packed[i * strideOf(field)], n, &words[i * n]);
  }
  return {field, std::move(words)};
}

Convolver::Spectrum transform(const Convolver& convolver, const Poly& a) {
  Words storage;
  return a.isZero() ? Convolver::Spectrum() : convolver.forward(pack(a, storage));
}

double transformNanoseconds(const Convolver& convolver) {
  return tuning::transformNanoseconds * static_cast<double>(convolver.length());
}

using Spectra = std::vector<Convolver::Spectrum>;

Spectra transformAll(const Convolver& convolver, const Polys& polys) {
  Spectra spectra(polys.size());
  parallelFor(std::ssize(polys), transformNanoseconds(convolver),
              [&](Index i) { spectra[i] = transform(convolver, polys[i]); });
  return spectra;
}

bool isMostlyFilled(const Polys& entries) {
  return 3 * std::ranges::count_if(entries, &Poly::isZero) <= 2 * std::ssize(entries);
}

/// One entry of a product of matrices, from the terms that are not 0. Empty if there are none.
Convolver::Spectrum sparseEntry(const Convolver& convolver, const Spectra& a, const Spectra& b, Index inner, Index at) {
  const Index columns = std::ssize(b) / inner;
  std::vector<const Convolver::Spectrum*> left;
  std::vector<const Convolver::Spectrum*> right;
  for (Index k = 0; k < inner; ++k) {
    const auto& u = a[at / columns * inner + k];
    const auto& v = b[k * columns + at % columns];
    if (!u.empty() && !v.empty()) {
      left.push_back(&u);
      right.push_back(&v);
    }
  }
  return left.empty() ? Convolver::Spectrum() : convolver.products(left, right);
}

/// The product from the pieces of the longer factor, which is cut at `cut`.
Poly multiplyInPieces(const Poly& longer, const Poly& shorter, Index cut) {
  Poly result = longer.truncated(cut) * shorter;
  result.addScaled(longer.shiftedDown(cut) * shorter, longer.field()(1), cut);
  return result;
}

Polys multiplyEntrywise(const Polys& a, const Polys& b, Index inner) {
  const Index columns = std::ssize(b) / inner;
  Polys result(a.size() / inner * columns, Poly(a[0].field()));
  for (Index at = 0; at < std::ssize(result); ++at) {
    for (Index k = 0; k < inner; ++k) {
      if (const Poly& left = a[at / columns * inner + k]; !left.isZero()) {
        result[at] += left * b[k * columns + at % columns];
      }
    }
  }
  return result;
}

} // namespace

Poly multiplyPlain(const Poly& a, const Poly& b) {
  if (a.isZero() || b.isZero()) {
    return Poly(a.field());
  }
  if (a.length() > b.length()) {
    return multiplyPlain(b, a);
  }
  checkpoint();
  Words leftStorage;
  Words rightStorage;
  return unpack(a.field(), convolvePlain(a.field().modulus(), pack(a, leftStorage), pack(b, rightStorage)));
}

Poly operator*(const Poly& a, const Poly& b) {
  if (a.length() < b.length()) {
    return b * a;
  }
  const Field& field = a.field();
  if (b.length() * strideOf(field) < tuning::transformLength) {
    return multiplyPlain(a, b);
  }
  const Index stride = strideOf(field);
  const Index length = (a.length() + b.length() - 1) * stride;
  if (!Convolver::supports(field.modulus(), length, b.length() * stride)) {
    return multiplyInPieces(a, b, a.length() / 2);
  }
  // Just past a power of two, two shorter transforms cost less than the padding.
  const auto below = static_cast<Index>(std::bit_floor(static_cast<std::size_t>(length - 1)));
  const Index fitting = below / stride - b.degree();
  if (fitting >= a.length() / 2 && fitting > 0 && a.length() - fitting + b.length() <= below / stride / 2) {
    return multiplyInPieces(a, b, fitting);
  }
  if (fitting > 0 && a.length() - fitting < tuning::transformLength / 4 / stride) {
    return multiplyInPieces(a, b, fitting);
  }
  const Convolver convolver(field.modulus(), length, b.length() * stride);
  const auto left = transform(convolver, a);
  Words product(length);
  convolver.inverse(&a == &b ? convolver.product(left, left) : convolver.product(left, transform(convolver, b)), 0,
                    product);
  return unpack(field, std::move(product));
}

Poly multiplyTruncated(const Poly& a, const Poly& b, Index count) {
  return (a.truncated(count) * b.truncated(count)).truncated(count);
}

Poly pow(const Poly& a, Index exponent) {
  const Index p = a.field().characteristic();
  requireSize(size::table(a.degree(), exponent, a.field().degree()), "a power");
  if (exponent >= p) {
    return pow(a, exponent / p).frobenius() * pow(a, exponent % p);
  }
  return power(a, exponent, Poly::one(a.field()), std::multiplies());
}

Polys multiplyMatrices(const Polys& a, const Polys& b, Index inner) {
  const Field& field = a[0].field();
  const Index stride = strideOf(field);
  const Index shorter = std::min(maxDegree(a), maxDegree(b)) + 1;
  const Index length = (maxDegree(a) + maxDegree(b) + 1) * stride;
  const Index side = std::min({std::ssize(a) / inner, inner, std::ssize(b) / inner});
  const bool isDense = side >= tuning::pointwiseSide && isMostlyFilled(a) && isMostlyFilled(b);
  if (shorter * field.degree() * (isDense ? side : 1) < tuning::matrixTransformLength ||
      !Convolver::supports(field.modulus(), length, shorter * stride * inner)) {
    return multiplyEntrywise(a, b, inner);
  }
  const Convolver convolver(field.modulus(), length, shorter * stride * inner);
  const Spectra left = transformAll(convolver, a);
  const Spectra right = transformAll(convolver, b);
  Spectra dense = isDense ? convolver.matrixProduct(left, right, inner) : Spectra();
  Polys result(a.size() / inner * (b.size() / inner), Poly(field));
  parallelFor(std::ssize(result), transformNanoseconds(convolver), [&](Index at) {
    if (Convolver::Spectrum entry = isDense ? std::move(dense[at]) : sparseEntry(convolver, left, right, inner, at);
        !entry.empty()) {
      Words product(length);
      convolver.inverse(std::move(entry), 0, product);
      result[at] = unpack(field, std::move(product));
    }
  });
  return result;
}

} // namespace priccati::internal
