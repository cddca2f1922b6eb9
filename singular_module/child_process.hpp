// Runs untrusted work in a copy of this process. Whatever it prints, changes, leaks or crashes stays there.
#pragma once

#include <chrono>
#include <functional>
#include <optional>
#include <string>

namespace priccati::plugin {

struct ChildResult {
  enum class Outcome { Finished, Crashed, TimedOut };
  Outcome outcome;
  std::string text;
};

/// The child is ended on Ctrl-C, too.
ChildResult runInChild(const std::function<std::string()>& work, std::chrono::seconds limit);

} // namespace priccati::plugin
