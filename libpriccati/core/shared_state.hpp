// The one lock on what the threads of a process share: the kept blocks, and the tables of the transforms.
//
// The host may fork at any time, from any thread. A child would inherit a lock that no thread of its own can release,
// so a fork waits for this lock. It is held briefly, and never while other code of ours runs.
#pragma once

#include <mutex>

namespace priccati::internal {

[[nodiscard]] std::unique_lock<std::mutex> lockSharedState();

} // namespace priccati::internal
