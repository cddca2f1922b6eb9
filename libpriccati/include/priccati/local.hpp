// Local data of an operator over Q or F_q: singular places, exponents and series.
//
// A place is an irreducible polynomial in x, with the local parameter x - s at its root s, or 0 for infinity, with 1/x.
#pragma once

#include "priccati/names.hpp"
#include "priccati/numbers.hpp"

namespace priccati {

struct Singularity {
  /// At an apparent place, all solutions are power series.
  enum class Kind { Apparent, Regular, Irregular };

  Polynomial place;
  Kind kind;
};

/// Monic places by rising degree, with infinity last.
std::vector<Singularity> singularities(const DiffOp& op);
/// Monic in Y, with x for the root of the place, and reduced modulo the place.
Polynomial indicialPolynomial(const DiffOp& op, const Polynomial& place);
/// Its roots in the ground field, with multiplicity; ascending over Q.
std::vector<Number> exponents(const DiffOp& op, const Polynomial& place);
/// A table of all that, for a person to read.
std::string riemannScheme(const DiffOp& op, const Names& names = {});

/// The power series f mod x^terms for which x^exponent f is a solution: the reduced echelon basis, by rising valuation.
/// Mod p, f satisfies the first `terms` equations of the recurrence.
std::vector<Polynomial> series(const DiffOp& op, std::int64_t terms, const Number& exponent = mpq_class());

} // namespace priccati
