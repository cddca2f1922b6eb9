#include <algorithm>
#include <array>
#include <atomic>
#include <csignal>
#include <cstdio>
#include <new>
#include <stdexcept>

#include "priccati/errors.hpp"

#include "call.hpp"

namespace priccati::plugin {

namespace {

std::atomic<bool> interruptRequested = false;

/// Singular's own handler can leave by `longjmp`, past destructors. Ours only sets a flag, for the length of a call.
class InterruptScope {
public:
  InterruptScope() {
    interruptRequested = false;
    struct sigaction action {};
    action.sa_handler = [](int /*signal*/) { interruptRequested = true; };
    action.sa_flags = SA_RESTART;
    sigaction(SIGINT, &action, &outer_);
  }
  ~InterruptScope() { sigaction(SIGINT, &outer_, nullptr); }
  InterruptScope(const InterruptScope&) = delete;
  InterruptScope& operator=(const InterruptScope&) = delete;

private:
  struct sigaction outer_ {};
};

Settings usersSettings() {
  Settings settings;
  // Reading the seed without drawing leaves the user's own random numbers as they would be without us.
  settings.seed = static_cast<std::uint64_t>(siSeed);
  feOptValue(FE_OPT_CPUS, &settings.threads);
  settings.threads = std::max(settings.threads, 1);
  settings.sizeLimit = limits().size;
  settings.nestingLimit = static_cast<int>(limits().nesting);
  settings.riemannRochSeconds = limits().brillNoetherSeconds;
  settings.mayFork = true;
  settings.shouldStop = [] { return interruptRequested.load(std::memory_order_relaxed); };
  if (printlevel > 0 || TEST_OPT_PROT) {
    settings.report = [](const std::string& line) {
      PrintS(("// priccati: " + line + "\n").c_str());
      std::fflush(stdout);
    };
  }
  return settings;
}

/// The library's remedies, in the words of priccati.lib.
const char* advice(Error::Remedy remedy) {
  using enum Error::Remedy;
  switch (remedy) {
  case None:
    break;
  case RaiseSizeLimit:
    return R"(; raise the limit with diffopLimit("size", n))";
  case RaiseNestingLimit:
    return R"(; raise it with diffopLimit("nesting", n))";
  case RaiseRiemannRochSeconds:
    return R"(, which diffopLimit("brillnoether", seconds) raises; the default method "cartier" has no such restriction)";
  case AskForOrders:
    return "; diffopFactorOrders gives their orders without writing them down, "
           R"(or raise the limit with diffopLimit("size", n))";
  case AskForCharpoly:
    return R"(; pCurvatureCharpoly gives something small, or raise the limit with diffopLimit("size", n))";
  case AskWhetherCentralIsIrreducible:
    return R"(; diffopCentralIsIrreducible does not build it, or raise the limit with diffopLimit("size", n))";
  case DivideWithRemainder:
    return "; diffopDivide divides with remainder";
  case SolveByDefaultMethod:
    return R"(; the default method "cartier" has no such restriction)";
  case InvolveY:
    return ", which is the ring's variable D";
  }
  return "";
}

BOOLEAN raise(std::string_view name, const char* message, const char* remedy = "") noexcept {
  // Singular's `Werror` formats into a buffer of 256 bytes.
  std::array<char, 2048> text{};
  std::snprintf(text.data(), text.size(), "%.*s: %s%s", static_cast<int>(name.size()), name.data(), message, remedy);
  WerrorS(text.data());
  return TRUE;
}

} // namespace

Limits& limits() {
  static Limits current;
  return current;
}

BOOLEAN guardedCall(std::string_view name, const std::function<void()>& work) noexcept {
  constexpr const char* outOfMemory = "out of memory; the call was abandoned, and nothing else is lost";
  try {
    const InterruptScope interrupts;
    const Session session(usersSettings());
    work();
    // A Ctrl-C that came too late for this call must still stop a loop around it.
    return interruptRequested ? raise(name, Interrupted().what()) : FALSE;
  } catch (const std::bad_alloc&) {
    return raise(name, outOfMemory);
  } catch (const std::length_error&) {
    return raise(name, outOfMemory);
  } catch (const Error& error) {
    return raise(name, error.what(), advice(error.remedy()));
  } catch (const std::exception& error) {
    return raise(name, error.what());
  } catch (...) {
    return raise(name, "an unknown failure");
  }
}

} // namespace priccati::plugin
