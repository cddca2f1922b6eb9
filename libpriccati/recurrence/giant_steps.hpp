// n steps of a recurrence in about sqrt(n) operations (Bostan, Gaudry and Schost 2007, by shifting values).
//
// Let B_k(j) be the matrix of the k steps from step j k on. It has degree below k + s in j, where s is the order of the
// recurrence. So that many values give all others by extrapolation, and B_2k(j) = B_k(2j + 1) B_k(2j). The block length
// k doubles up to about sqrt(n); then the n/k blocks are applied in turn. With a state of w words the cost is O(w^2
// M(sqrt n) + w^3 sqrt n). Extrapolation divides by the differences of the indices, so it needs p > 2 (k + s) + n/k.
#pragma once

#include "recurrence/derivative_recurrence.hpp"

namespace priccati::internal {

/// The estimated time. It is infinite where the method does not apply, as for p not far above the order squared.
double giantStepNanoseconds(const DerivativeRecurrence& recurrence, Index sequences, Index steps);

/// Like `skip`, but leaves fewer than sqrt(steps) or so of the steps undone. Returns how many it took.
Index takeGiantSteps(const DerivativeRecurrence& recurrence, DerivativeRecurrence::Sequences& sequences, Index first,
                     Index steps);

} // namespace priccati::internal
