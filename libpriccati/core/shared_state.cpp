#include "core/shared_state.hpp"

#include <pthread.h>

namespace priccati::internal {

namespace {

constinit std::mutex mutex;

[[maybe_unused]] const int forkHandlers =
    pthread_atfork([] { mutex.lock(); }, [] { mutex.unlock(); }, [] { mutex.unlock(); });

} // namespace

std::unique_lock<std::mutex> lockSharedState() { return std::unique_lock(mutex); }

} // namespace priccati::internal
