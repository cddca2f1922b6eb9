#include "kernel/choice.hpp"

#include <algorithm>
#include <chrono>
#include <numeric>

namespace priccati::internal {

namespace {

struct Trial {
  std::chrono::steady_clock::duration time;
  std::vector<Word> result;
};

/// A square by transforms. Every root is 1, which costs the same.
Trial trialOf(const Kernels& kernels) {
  constexpr Index length = 2048;
  constexpr Word prime = 65537;
  const std::vector<Word> roots(length, 1);
  const std::vector<Word> quotients(length, (Wide{1} << 32U) / prime);
  Trial trial{{}, std::vector<Word>(length)};
  Word* data = trial.result.data();
  std::iota(data, data + length, 1);
  const auto start = std::chrono::steady_clock::now();
  for (Index round = 0; round < 4; ++round) {
    kernels.forward(data, length, 0, {prime, roots.data(), quotients.data()});
    kernels.products(data, &data, &data, 1, prime, 0, length);
    kernels.inverse(data, length, 0, {prime, roots.data(), quotients.data()});
    kernels.scale(data, data, {1, quotients[0]}, prime, length);
  }
  trial.time = std::chrono::steady_clock::now() - start;
  return trial;
}

} // namespace

std::vector<const Kernels*> availableKernels() {
  std::vector<const Kernels*> all{&portableKernels};
#ifdef PRICCATI_WIDE_KERNELS
  if (__builtin_cpu_supports("avx2")) {
    all.push_back(&avx2Kernels);
    if (__builtin_cpu_supports("avx512f")) {
      all.push_back(&avx512Kernels);
    }
  }
#endif
  return all;
}

const Kernels& fasterOf(const Kernels& holder, const Kernels& challenger) {
  Trial first = trialOf(holder);
  Trial second = trialOf(challenger);
  for (Index round = 0; round < 6; ++round) {
    first.time = std::min(first.time, trialOf(holder).time);
    second.time = std::min(second.time, trialOf(challenger).time);
  }
  return second.time < first.time && second.result == first.result ? challenger : holder;
}

const Kernels& bestKernels() {
  static const Kernels& best = []() -> const Kernels& {
    const std::vector<const Kernels*> all = availableKernels();
    return all.size() > 2 ? fasterOf(*all[1], *all[2]) : *all.back();
  }();
  return best;
}

} // namespace priccati::internal
