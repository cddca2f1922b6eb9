// Every estimate that is held against the size limit, in words of 32 bits: one coefficient in F_p is one word.
//
// The estimates are floating-point numbers, so that they never overflow. They are checked before the work starts.
#pragma once

#include <algorithm>
#include <cmath>

#include "core/context.hpp"

namespace priccati::internal::size {

/// What a polynomial costs by itself, without its coefficients.
constexpr double overhead = 10;

/// A long number counts by its length.
inline double wordsOfBits(double bits) { return bits / 32; }

/// Of an operator or of a polynomial in x and Y.
struct Shape {
  double order;
  double degree;
  /// The rows that are not zero.
  double rows;
  /// The words in one element of the field...
  double width;
  /// ...and the further words of the longest number, which add up in a product. They are 0 over F_q.
  double height;
};

/// The product of the dimensions.
template <class... Dimensions> double table(Dimensions... dimensions) {
  return (static_cast<double>(dimensions) * ...);
}

/// `rows` polynomials with `coefficients` between them.
template <class A, class B> double polynomials(A rows, B coefficients, Index width) {
  return table(rows, overhead) + table(coefficients, width);
}

inline double squareMatrix(Index rank) { return table(rank, rank, overhead); }

/// With this many derivatives of b, each of which adds `step` to the degree.
inline double product(const Shape& a, const Shape& b, Index derivatives, Index step) {
  const double rows = a.order + b.order + 1;
  const double filled = std::min(rows, table(a.rows, b.rows, derivatives + 1));
  const double degree = a.degree + b.degree + table(derivatives, step);
  return rows * overhead + filled * (degree * a.width + (degree + 1) * (a.height + b.height));
}

inline double power(const Shape& base, Index exponent) {
  const double rows = table(exponent, std::max(base.order, 0.0)) + 1;
  const double degree = table(exponent, base.degree);
  return rows * (degree * base.width + table(degree + 1, exponent, base.height) + overhead);
}

inline double frobenius(const Shape& base, Index p) {
  return table(p, base.order * overhead + base.degree * base.width);
}

inline double adjoint(const Shape& a, Index derivatives) {
  return std::min(a.order + 1, table(a.rows, derivatives + 1)) * a.degree * (1 + a.height);
}

/// The operators D^k b for k < count.
inline double leftShifts(const Shape& b, Index count) {
  const auto shifts = static_cast<double>(count);
  return shifts * ((shifts / 2 + b.order) * overhead +
                   (std::min(shifts, b.degree + 1) + b.order) * (b.degree + 1) * (1 + b.height));
}

/// The minors of Sylvester's matrix, which bound the GCRD and the LCLM.
inline double sylvesterMinors(const Shape& a, const Shape& b) {
  return (a.order + b.order + 1) * ((a.order + 1) * (b.degree + 1) + (b.order + 1) * (a.degree + 1));
}

/// The remainder of f modulo the curve.
inline double remainder(const Shape& f, const Shape& curve) {
  return f.order * (f.order * curve.degree + f.degree + 1);
}

/// Horizontal sections of a module, and all that is made of them: the results of degree about p.
inline double sections(Index p, Index width, Index rank, Index degree) {
  return table(p, width, rank, std::max<Index>(degree, 1));
}

/// An operator of this order and degree, acting on a module.
inline double equation(Index order, Index degree, Index moduleRank, Index moduleDegree) {
  return table(order + 1, moduleRank, moduleRank, table(order, moduleDegree) + table(degree) + overhead);
}

/// The matrix of one step of the recurrence for an equation with `unknowns` entries.
inline double recurrenceStep(Index order, Index degree, Index unknowns) {
  return table(order + degree, unknowns, order + degree, unknowns);
}

/// The values of a block of steps, and as many more while they are extrapolated.
inline double blocks(Index state, Index values) { return table(2, state, state, values); }

/// (h N)^(p-1).
inline double cartierExpansion(Index p, const Shape& curve, Index degreeOfH) {
  return table(p, curve.order + 1) * (table(p, curve.degree + 1) + table(curve.order + 1, degreeOfH));
}

/// The matrix of the Cartier operator on the polynomials of these degrees.
inline double cartierMatrix(Index degreeX, Index degreeY, Index width) {
  const double unknowns = table(degreeX + 1, degreeY + 1, width);
  return unknowns * unknowns;
}

/// The series and the linear system for homomorphisms over Q, with this many unknowns, at one prime.
inline double homomorphisms(double degree, Index unknowns) { return table(unknowns, 4 * (degree + table(unknowns))); }

/// An approximant basis for this many series, and the transforms of its last product.
inline double approximantBasis(Index series, double degree) { return table(series + 4, series, 8 * (degree + 2)); }

/// The derivatives of a vector in a module of this rank and degree.
inline double annihilator(double rank, Index degree) {
  return rank * rank * (rank * static_cast<double>(degree) + overhead);
}

/// An operator after the substitution of a function of this degree and height.
inline double substitution(const Shape& op, Index degree, double height) {
  const double powers = op.degree + 4 * op.order;
  return (op.order + 1) * table(powers, degree, op.width + op.height + powers * height);
}

/// Between the powers of D and of x D. Over Q, the Stirling numbers have about order log(order) bits.
inline double eulerForm(const Shape& op, bool isOverQ) {
  const double height = op.height + (isOverQ ? wordsOfBits(op.order * std::log2(op.order + 2)) : 0);
  return (op.order + 1) * ((op.degree + op.order + 1) * op.width + (op.degree + 1) * height);
}

/// An operator as it is stored.
inline double of(const Shape& op) { return (op.order + 1) * overhead + op.rows * (op.degree + 1) * op.width; }

} // namespace priccati::internal::size
