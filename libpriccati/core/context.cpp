#include "core/context.hpp"

#include <atomic>
#include <cmath>
#include <random>
#include <sstream>
#include <utility>

#include "core/recycling.hpp"

namespace priccati {

struct Session::State {
  explicit State(Settings given) : settings(std::move(given)), generator(settings.seed) {}
  Settings settings;
  std::mt19937_64 generator;
};

namespace {

thread_local Session::State* current = nullptr;
std::atomic<Index> liveSessions = 0;

Session::State& state() {
  if (current != nullptr) {
    return *current;
  }
  thread_local Session::State defaults{Settings{}};
  return defaults;
}

} // namespace

Session::Session(Settings settings) : state_(std::make_unique<State>(std::move(settings))), outer_(current) {
  current = state_.get();
  ++liveSessions;
}

Session::~Session() {
  current = outer_;
  if (--liveSessions == 0) {
    releaseKeptBlocks();
  }
}

const Settings& settings() { return state().settings; }

void checkpoint() {
  if (current != nullptr && current->settings.shouldStop && current->settings.shouldStop()) {
    throw Interrupted();
  }
}

// The standard distributions differ between libraries, and results must repeat under a seed.
std::uint64_t randomBelow(std::uint64_t bound) { return state().generator() % bound; }

void requireSize(double size, std::string_view what, std::string_view remedy) {
  if (size <= static_cast<double>(settings().sizeLimit)) {
    return;
  }
  std::ostringstream message;
  message.precision(2);
  message << what << " would be too large: an estimated " << size << " coefficients, and the size limit is "
          << settings().sizeLimit << "; ";
  if (!remedy.empty()) {
    message << remedy << ", or ";
  }
  message << "raise the limit with diffopLimit(\"size\", n)";
  throw LimitError(message.str());
}

void ensure(bool holds, std::string_view claim) {
  if (!holds) {
    throw InternalError("a self-check failed (" + std::string(claim) + "); please report this input");
  }
}

Phase::Phase(std::string name) : name_(std::move(name)), start_(Clock::now()), lastReport_(start_) {
  if (settings().report) {
    settings().report(name_);
  }
}

void Phase::progress(Index done, Index total) {
  checkpoint();
  if (!settings().report || done <= 0 || done >= total) {
    return;
  }
  const auto now = Clock::now();
  if (now - lastReport_ < std::chrono::seconds(1)) {
    return;
  }
  lastReport_ = now;
  const double spent = std::chrono::duration<double>(now - start_).count();
  const double left = std::ceil(spent * static_cast<double>(total - done) / static_cast<double>(done));
  settings().report(name_ + ": " + std::to_string(done) + " of " + std::to_string(total) + ", about " +
                    std::to_string(std::lround(left)) + " s left");
}

} // namespace priccati
