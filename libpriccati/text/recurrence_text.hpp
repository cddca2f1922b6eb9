// Recurrences as text.
//
// Each term such as a(n-1) gives way to a derivative of the same length. The parser then reads a linear equation in n,
// with the positions of the text, and each derivative in its tree gets the order that stands for its shift.
#pragma once

#include "series/recurrences.hpp"
#include "text/parser.hpp"

namespace priccati::internal {

/// Whether the text has terms of a sequence at two indices.
bool looksLikeRecurrence(std::string_view text, const RingNames& names);

BasicRecurrence<KPoly> readRecurrence(std::string_view text, const ExactField& field, const Names& names,
                                      Options options);

/// For one without a rest. It is in a(n), unless the field has those names.
template <class P> std::string toString(const BasicRecurrence<P>& recurrence, const Names& names);

} // namespace priccati::internal
