// Finite fields F_p[z]/(minpoly) and their elements.
//
// An element is its `degree` coordinates on 1, z, z^2, ..., and arrays of elements lie end to end. So an array over
// F_q is also an array over F_p, and F_p-linear work needs no second version.
#pragma once

#include <memory>
#include <optional>
#include <span>

#include "field/modulus.hpp"

namespace priccati::internal {

class Element;

inline void copyStrided(Word* out, Index outStride, const Word* in, Index inStride, Index count) {
  for (Index i = 0; i < count; ++i) {
    out[i * outStride] = in[i * inStride];
  }
}

/// A cheap handle on an immutable field.
class Field {
public:
  explicit Field(Word prime);
  /// `minpoly` lists the coefficients of a monic irreducible polynomial, from the constant up.
  Field(Word prime, Words minpoly);

  const Modulus& modulus() const { return data_->modulus; }
  Index characteristic() const { return data_->modulus.prime(); }
  Index degree() const { return data_->degree; }
  const Words& minpoly() const { return data_->minpoly; }
  /// The number of elements, or 2^62 if there are more.
  Index size() const;
  Field primeField() const { return degree() == 1 ? *this : Field(modulus().prime()); }
  bool operator==(const Field& other) const;

  Element operator()(std::int64_t integer) const;
  Element fromDigits(std::string_view decimal) const;
  Element generator() const;
  Element random() const;
  /// The element whose coordinates are the digits of `number` in base p.
  Element numbered(Index number) const;

  bool isZero(const Word* a) const;
  /// Reduces 2 degree - 1 words modulo the minpoly, in place.
  void reduce(Word* product) const;
  /// The same for `count` products that lie end to end.
  void reduceAll(Word* out, const Word* products, Index count) const;
  /// out = c a and out += c a, on `count` elements.
  void scale(Word* out, const Word* a, const Element& c, Index count) const;
  void addScaled(Word* out, const Word* a, const Element& c, Index count) const;

private:
  struct Data {
    Modulus modulus;
    Index degree;
    Words minpoly;
    Words reduction; // the matrix of `reduce`, if it is small
  };
  std::shared_ptr<const Data> data_;
};

class Element {
public:
  Element(Field field, Words coordinates);
  Element(const Field& field, const Word* coordinates);

  const Field& field() const { return field_; }
  const Words& words() const { return words_; }
  bool isZero() const { return field_.isZero(words_.data()); }
  bool isOne() const;
  /// The integer from 0 to p - 1 that it equals, if it lies in F_p.
  std::optional<Index> integer() const;
  bool operator==(const Element& other) const { return words_ == other.words_; }

  Element operator-() const;
  Element operator+(const Element& other) const;
  Element operator-(const Element& other) const;
  Element operator*(const Element& other) const;
  Element operator/(const Element& other) const { return *this * other.inverse(); }
  Element inverse() const;
  Element pow(std::uint64_t exponent) const;
  /// The p-th power and the p-th root.
  Element frobenius() const;
  Element frobeniusRoot() const;
  /// The trace to F_p.
  Word trace() const;
  /// The matrix over F_p of the multiplication by this element, row after row.
  Words multiplicationMatrix() const;

private:
  Field field_;
  Words words_;
};

} // namespace priccati::internal
