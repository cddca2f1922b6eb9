#include "core/parallel.hpp"

#include <algorithm>
#include <atomic>
#include <csignal>
#include <exception>
#include <system_error>
#include <thread>
#include <utility>
#include <vector>

#include "core/flint.hpp"
#include "core/tuning.hpp"

namespace priccati::internal {

namespace {

/// The threads that the enclosing loops have no work for. So the last long task of a loop still uses all cores.
thread_local std::atomic<Index>* idleThreads = nullptr;
thread_local Index taskDepth = 0;

Index takeFrom(std::atomic<Index>& idle, Index wanted) {
  for (Index left = idle; left > 0 && wanted > 0;) {
    if (const Index taken = std::min(left, wanted); idle.compare_exchange_weak(left, left - taken)) {
      return taken;
    }
  }
  return 0;
}

struct TaskScope {
  TaskScope() { ++taskDepth; }
  ~TaskScope() { --taskDepth; }
  TaskScope(const TaskScope&) = delete;
  TaskScope& operator=(const TaskScope&) = delete;
};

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
  std::atomic<Index> all = settings().threads - 1;
  std::atomic<Index>& idle = idleThreads != nullptr ? *idleThreads : all;
  const bool worthwhile = nanoseconds * static_cast<double>(count) >= tuning::threadNanoseconds;
  const Index threads = 1 + (worthwhile ? takeFrom(idle, count - 1) : 0);
  if (threads <= 1) {
    for (Index i = 0; i < count; ++i) {
      {
        const TaskScope scope;
        task(i);
      }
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
  quiet.mayFork = false;
  // Short tasks are taken a few at a time, so that the threads do not fight over the counter.
  const auto batch = static_cast<Index>(1 + tuning::batchNanoseconds / (nanoseconds + 1));
  const auto work = [&](Phase* reporter) {
    std::atomic<Index>* const outer = std::exchange(idleThreads, &idle);
    try {
      for (Index first = next.fetch_add(batch); first < count && !failed; first = next.fetch_add(batch)) {
        const Index last = std::min(first + batch, count);
        {
          const Session session(quiet);
          const TaskScope scope;
          for (Index i = first; i < last; ++i) {
            task(i);
          }
        }
        const Index finished = done += last - first;
        if (reporter != nullptr) {
          reporter->progress(finished, count);
        }
      }
    } catch (...) {
      if (!failed.exchange(true)) {
        failure = std::current_exception();
      }
    }
    idleThreads = outer;
    ++idle;
  };
  {
    std::vector<std::jthread> workers;
    try {
      const SignalsBlocked inherited;
      for (Index t = 1; t < threads; ++t) {
        workers.emplace_back([&] {
          work(nullptr);
          flint_cleanup(); // FLINT keeps a table of primes for each thread
        });
      }
    } catch (const std::system_error&) {
      // The threads that did start share the work.
    }
    work(phase);
  }
  --idle;
  if (failure) {
    std::rethrow_exception(failure);
  }
}

void ensureGmpIsSafe() { ensure(taskDepth == 0, "no task makes a number over Q"); }

} // namespace priccati::internal
