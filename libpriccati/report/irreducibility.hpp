// The proof that an operator is irreducible, in words. It states every fact and number that a referee needs to redo it.
#pragma once

#include "priccati/names.hpp"
#include "rational/proof.hpp"

namespace priccati::internal {

/// Whole lines. For an operator in doubt they say what is known.
std::string describeProof(const KPolyOperator& op, const Proof& proof, const Names& names);

/// The same for the proof that no proper right factor kills a series f.
std::string describeLeastOrder(const KPolyOperator& op, const Proof& proof, const Names& names);

} // namespace priccati::internal
