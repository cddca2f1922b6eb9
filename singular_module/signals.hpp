// Signals that may end a call are held back until the call has unwound.
//
// Singular's handler for Ctrl-C, and Sage's for its alarm, leave by `longjmp`: past destructors, and past threads that
// still run. Singular's for SIGTERM allocates, which hangs if the signal came inside `malloc`. So for the length of a
// call a signal only sets a flag, which the library polls.
#pragma once

#include <array>
#include <csignal>

namespace priccati::plugin {

class DeferredSignals {
public:
  DeferredSignals();
  ~DeferredSignals();
  DeferredSignals(const DeferredSignals&) = delete;
  DeferredSignals& operator=(const DeferredSignals&) = delete;

  /// Whether one came since the last object was made.
  static bool arePending();
  /// Hands it to the host's handler, which need not return. No object may live.
  static void deliver();

private:
  static constexpr std::array signals{SIGINT, SIGALRM, SIGHUP, SIGTERM};
  std::array<struct sigaction, signals.size()> outer_{};
};

} // namespace priccati::plugin
