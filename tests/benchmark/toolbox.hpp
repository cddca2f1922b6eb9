// The tasks over Q, and those of guessing and closure. A peer can be given the same input.
#pragma once

#include <functional>
#include <string>

#include "field/field.hpp"

namespace priccati::internal::testing {

struct Job {
  /// Empty if there is no such task.
  std::function<void()> work;
  /// An operator or a series, as text.
  std::string input;
  /// The size of the answer, if it counts.
  Index terms = 0;
};

/// For p = 0 the task is over Q.
Job toolboxJob(const std::string& name, Index p, Index order, Index degree);

} // namespace priccati::internal::testing
