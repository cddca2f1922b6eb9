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

thread_local bool insideTask = false; // of a loop that has several threads
thread_local Index taskDepth = 0;     // of any loop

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
  const bool worthwhile = !insideTask && nanoseconds * static_cast<double>(count) >= tuning::threadNanoseconds;
  const Index threads = worthwhile ? std::min<Index>(settings().threads, count) : 1;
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
    insideTask = true;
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

void ensureGmpIsSafe() { ensure(taskDepth == 0, "no task makes a number over Q"); }

} // namespace priccati::internal
