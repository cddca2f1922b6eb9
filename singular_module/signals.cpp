#include "signals.hpp"

#include <atomic>

#include <dlfcn.h>

namespace priccati::plugin {

namespace {

std::atomic<int> pending = 0;

/// Singular's handler asks at the terminal what to do, and the call has been abandoned already. No header declares it.
bool isSingularsOwn(int signal) {
  struct sigaction action {};
  sigaction(signal, nullptr, &action);
  return reinterpret_cast<void*>(action.sa_handler) == dlsym(RTLD_DEFAULT, "_Z14sigint_handleri");
}

} // namespace

DeferredSignals::DeferredSignals() {
  pending = 0;
  struct sigaction action {};
  action.sa_handler = [](int signal) { pending = pending == SIGTERM ? SIGTERM : signal; };
  action.sa_flags = SA_RESTART;
  for (std::size_t i = 0; i < signals.size(); ++i) {
    sigaction(signals[i], nullptr, &outer_[i]);
    // Without a handler, a signal ends the process or does nothing, and neither needs our help.
    if (outer_[i].sa_handler != SIG_DFL && outer_[i].sa_handler != SIG_IGN) {
      sigaction(signals[i], &action, nullptr);
    }
  }
}

DeferredSignals::~DeferredSignals() {
  for (std::size_t i = 0; i < signals.size(); ++i) {
    sigaction(signals[i], &outer_[i], nullptr);
  }
}

bool DeferredSignals::arePending() { return pending.load(std::memory_order_relaxed) != 0; }

void DeferredSignals::deliver() {
  if (const int signal = pending.exchange(0); signal != 0 && !isSingularsOwn(signal)) {
    std::raise(signal);
  }
}

} // namespace priccati::plugin
