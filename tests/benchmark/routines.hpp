// Each routine of ours that FLINT or NTL has too, beside theirs: the tasks "name", "name/flint" and "name/ntl".
#pragma once

#include <functional>
#include <string>

#include "field/field.hpp"

namespace priccati::internal::testing {

/// Makes the input, and returns the call to time. It is empty if there is no such task.
std::function<void()> routine(const std::string& task, const Field& field, Index order, Index degree);

} // namespace priccati::internal::testing
