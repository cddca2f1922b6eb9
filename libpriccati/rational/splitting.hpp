// Splits an operator over K(x) in two, or proves that it is irreducible.
//
// An order of a right factor is excluded by the exponents, by the orders of the factors modulo small primes, or by the
// absence of relations at a probe up to the degree bound. Searches at all probes grow side by side, the cheapest step
// first. So a factor costs a small multiple of the step that finds it, and a proof one of the last step that it needs.
// With parameters, a proof at one value of them comes first. An unlucky prime can only show a relation that does not
// exist, and so delay a proof. doc/algorithms-over-q.md has the argument.
#pragma once

#include <variant>

#include "rational/relation_search.hpp"

namespace priccati::internal {

/// For an operator of positive order without content.
std::variant<KSplit, Proof> splitOrProve(const KPolyOperator& op);

} // namespace priccati::internal
