// Classes of exponents of an operator over F_q, which serve as probes.
//
// Mod p all exponents in F_p differ by integers. So a class holds those that are a small integer apart, as the images
// of a class from characteristic 0 are.
#pragma once

#include "polynomial/point.hpp"
#include "search/probe.hpp"

namespace priccati::internal {

struct ExponentClass {
  /// Its field holds the exponents. At infinity it only names that field.
  Point point;
  bool isAtInfinity;
  Element lowest;
  /// From the lowest exponent to the highest.
  Index gap;
  /// Of the series without logarithms.
  Index count;

  /// On the operator over the field of the point.
  ProbeSearch search(const PolyOperator& op, Probe::Kind kind) const;
};

/// A few classes with a gap of at most `widest`, the cheapest first. For a small order, the last is that of all
/// solutions at an ordinary point.
std::vector<ExponentClass> exponentClasses(const PolyOperator& op, Index widest);

} // namespace priccati::internal
