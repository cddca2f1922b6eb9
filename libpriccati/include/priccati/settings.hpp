// How a computation runs: seed, threads, limits, interruption and progress.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <string>

namespace priccati {

struct Settings {
  /// Random choices affect only the time and which valid answer comes.
  std::uint64_t seed = 1;
  int threads = 1;
  /// The most coefficients in F_p that a result, or a table on the way to it, may have.
  std::int64_t sizeLimit = 100'000'000;
  /// The deepest nesting of parentheses in a text.
  int nestingLimit = 1000;
  /// Polled often, from any thread. Once it returns true, the call throws `Interrupted`. This is the one way to leave
  /// a call early: a `longjmp` out of a signal handler would leave its threads running.
  std::function<bool()> shouldStop;
  /// Receives one line for each phase and for its progress, on the calling thread.
  std::function<void(const std::string&)> report;
  /// FLINT, `factory` and a source of Riemann-Roch spaces never poll. This lets their long calls run in a child
  /// process, where they can be stopped at once. Otherwise they run here, and a stop waits for them.
  bool mayFork = false;
  /// Runs first in such a child, to disarm the host's own hooks.
  std::function<void()> afterFork = nullptr;
  /// The most time for one Riemann-Roch space in a child.
  std::int64_t riemannRochSeconds = 120;
  /// Receives a line where a text that was read may have meant something else.
  std::function<void(const std::string&)> warn = nullptr;
};

/// Applies settings to the calls that this thread makes while the object lives. Sessions nest.
class Session {
public:
  explicit Session(Settings settings);
  ~Session();
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;

  struct State;

private:
  std::unique_ptr<State> state_;
  State* outer_;
};

} // namespace priccati
