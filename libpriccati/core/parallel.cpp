#include "core/parallel.hpp"

#include <algorithm>
#include <atomic>
#include <csignal>
#include <exception>
#include <system_error>
#include <thread>
#include <vector>

#include "core/tuning.hpp"

namespace priccati::internal {

namespace {

thread_local bool insideTask = false;

/// New threads inherit this, so that the host's signal handlers keep running on the host's own thread.
class SignalsBlocked {
public:
  SignalsBlocked() {
    sigset_t all;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &outer_);
  }
  ~SignalsBlocked() { pthread_sigmask(SIG_SETMASK, &outer_, nullptr); }
  SignalsBlocked(const SignalsBlocked&) = delete;
  SignalsBlocked& operator=(const SignalsBlocked&) = delete;

private:
  sigset_t outer_{};
};

} // namespace

void parallelFor(Index count, double nanoseconds, const std::function<void(Index)>& task, Phase* phase) {
  const bool worthwhile = !insideTask && nanoseconds * static_cast<double>(count) >= tuning::threadNanoseconds;
  const Index threads = worthwhile ? std::min<Index>(settings().threads, count) : 1;
  if (threads <= 1) {
    for (Index i = 0; i < count; ++i) {
      task(i);
      if (phase != nullptr) {
        phase->progress(i + 1, count);
      }
    }
    return;
  }

  std::atomic<Index> next = 0;
  std::atomic<Index> done = 0;
  std::atomic<bool> failed = false;
  std::exception_ptr failure;
  Settings quiet = settings();
  quiet.report = nullptr;
  const auto work = [&](Phase* reporter) {
    insideTask = true;
    try {
      for (Index i = next++; i < count && !failed; i = next++) {
        {
          const Session session(quiet);
          task(i);
        }
        const Index finished = ++done;
        if (reporter != nullptr) {
          reporter->progress(finished, count);
        }
      }
    } catch (...) {
      if (!failed.exchange(true)) {
        failure = std::current_exception();
      }
    }
    insideTask = false;
  };
  {
    std::vector<std::jthread> workers;
    try {
      const SignalsBlocked inherited;
      for (Index t = 1; t < threads; ++t) {
        workers.emplace_back(work, nullptr);
      }
    } catch (const std::system_error&) {
      // The threads that did start share the work.
    }
    work(phase);
  }
  if (failure) {
    std::rethrow_exception(failure);
  }
}

} // namespace priccati::internal
