// Runs another library's long work in a copy of this process, which can be stopped at any moment. Whatever that work
// prints, changes, leaks or crashes stays there.
#pragma once

#include <chrono>
#include <functional>
#include <optional>
#include <string>

namespace priccati {

struct ChildResult {
  enum class Outcome { Finished, Crashed, TimedOut };
  Outcome outcome;
  std::string text;
};

/// The text may be binary. The child is ended when the user asks to stop.
ChildResult runInChild(const std::function<std::string()>& work,
                       std::optional<std::chrono::seconds> limit = std::nullopt);

} // namespace priccati
