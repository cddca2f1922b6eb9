// A basis of all solutions at a regular singular point, with logarithms.
//
// On the coefficients of t^e log(t)^j/j!, Euler's operator acts as e + S, where S lowers j. So the recurrence of the
// power series holds with e + n + S for n. At a root of the indicial polynomial it divides by a power of S, and that
// raises j. A term of a solution with k logarithms takes k^2 products for each power of t in the operator.
#pragma once

#include "operator/operator.hpp"

namespace priccati::internal {

/// t^exponent times the sum of the parts[j] log(t)^j/j!.
struct LogSeries {
  Scalar exponent;
  KPolys parts;
};

/// By exponent, and then by the j of the leading term, which no other solution has. The place has degree 1, or is 0 for
/// infinity. Throws an `InputError` if it is irregular. Exponents outside the field are left out.
std::vector<LogSeries> frobeniusBasis(const KOperator& op, const KPoly& place, Index count);

} // namespace priccati::internal
