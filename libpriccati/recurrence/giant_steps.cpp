#include "recurrence/giant_steps.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <limits>

#include "core/parallel.hpp"
#include "core/tuning.hpp"
#include "polynomial/convolver.hpp"

namespace priccati::internal {

namespace {

/// The values of a matrix at consecutive integers: one array for each entry, row after row.
using Values = std::vector<Words>;

/// Lagrange's formula as a convolution: from f(0), ..., f(known - 1) to `count` values from f(first) on.
class Extrapolation {
public:
  Extrapolation(const Modulus& p, Index known, Index first, Index count)
      : p_(p), convolver_(p, known - 1 + count, known), weights_(known), factors_(count) {
    const Index degree = known - 1;
    const Words inverseFactorials = p.inverseFactorials(known);
    Word falling = 1;
    for (Index j = 0; j < known; ++j) {
      const Word weight = p.mul(inverseFactorials[j], inverseFactorials[degree - j]);
      weights_[j] = (degree - j) % 2 == 0 ? weight : p.neg(weight);
      falling = p.mul(falling, static_cast<Word>(first - j));
    }
    const Words inverses = p.inverses(first - degree, degree + count);
    for (Index i = 0; i < count; ++i) {
      factors_[i] = falling;
      falling = p.mul(falling, p.mul(p.reduce(first + i + 1), inverses[i]));
    }
    kernel_ = convolver_.forward(inverses);
  }

  void operator()(const Word* values, Word* out) const {
    Words weighted(weights_.size());
    p_.multiply(weighted.data(), values, weights_.data(), std::ssize(weights_));
    convolver_.inverse(convolver_.product(convolver_.forward(weighted), kernel_), std::ssize(weights_) - 1,
                       {out, factors_.size()});
    p_.multiply(out, out, factors_.data(), std::ssize(factors_));
  }

  double nanoseconds() const { return tuning::extrapolationNanoseconds * static_cast<double>(convolver_.length()); }

private:
  Modulus p_;
  Convolver convolver_;
  Words weights_;
  Words factors_;
  Spectrum kernel_;
};

Index powerOfTwoFrom(Index n) { return static_cast<Index>(std::bit_ceil(static_cast<std::size_t>(n))); }

struct Plan {
  Index firstLength = 0;
  Index lastLength = 0;
  double nanoseconds = std::numeric_limits<double>::infinity();
};

/// Block lengths start just below a quarter of a power of two, so that every doubling fills its transform.
Plan cheapestPlan(const DerivativeRecurrence& recurrence, Index sequences, Index steps) {
  const Index order = recurrence.recurrenceOrder();
  const auto state = static_cast<double>(recurrence.stateSize());
  const double area = state * state;
  const Index first = (powerOfTwoFrom(std::max<Index>(6 * order, 64)) - 2 * order) / 4;
  const double application =
      area * 2 + static_cast<double>(sequences) * state * (tuning::dotNanoseconds + tuning::productNanoseconds * state);
  double spent = recurrence.plainNanoseconds(recurrence.stateSize(), first * (first + order));
  Plan best;
  for (Index k = first; k <= steps; k *= 2) {
    const Index known = k + order;
    const auto blocks = static_cast<double>(steps) / static_cast<double>(k);
    const bool fits = area * 4 * static_cast<double>(known) <= tuning::giantStepWords;
    if (!fits || 2 * known + steps / k >= recurrence.modulus().prime()) {
      break;
    }
    const double extrapolated = std::max(blocks - static_cast<double>(known), 0.0) * 1.5;
    const double total = spent + blocks * application + extrapolated * area * tuning::extrapolationNanoseconds +
                         recurrence.plainNanoseconds(sequences, steps % k);
    if (total < best.nanoseconds) {
      best = {first, k, total};
    }
    spent += area * static_cast<double>(powerOfTwoFrom(4 * k)) *
             (tuning::extrapolationNanoseconds + state * tuning::productNanoseconds / 2);
  }
  return best;
}

Values firstBlocks(const DerivativeRecurrence& recurrence, Index first, Index length) {
  const Index size = recurrence.stateSize();
  const Index known = length + recurrence.recurrenceOrder();
  Values values(size * size, Words(known));
  for (Index j = 0; j < known; ++j) {
    DerivativeRecurrence::Sequences columns(size, Words(size));
    for (Index c = 0; c < size; ++c) {
      columns[c][c] = 1;
    }
    recurrence.skipPlain(columns, first + j * length, length);
    for (Index at = 0; at < size * size; ++at) {
      values[at][j] = columns[at % size][at / size];
    }
  }
  return values;
}

/// From B_k to `count` values of B_2k, in place.
void doubleBlocks(const Modulus& p, Values& values, Index size, Index count) {
  const Index known = std::ssize(values[0]);
  const Extrapolation extrapolate(p, known, known, 2 * count - known);
  Values odd(values.size());
  parallelFor(std::ssize(values), extrapolate.nanoseconds(), [&](Index at) {
    Words all = values[at];
    all.resize(2 * count);
    extrapolate(all.data(), &all[known]);
    values[at] = Words(count);
    odd[at] = Words(count);
    for (Index j = 0; j < count; ++j) {
      values[at][j] = all[2 * j];
      odd[at][j] = all[2 * j + 1];
    }
  });

  constexpr Index chunk = 256;
  const double nanoseconds = tuning::productNanoseconds * static_cast<double>(chunk * size * size * size);
  parallelFor((count + chunk - 1) / chunk, nanoseconds, [&](Index piece) {
    const Index from = piece * chunk;
    const Index width = std::min(chunk, count - from);
    std::vector<Wide> sums(size * chunk);
    for (Index c = 0; c < size; ++c) {
      checkpoint();
      for (Index a = 0; a < size; ++a) {
        for (Index b = 0; b < size; ++b) {
          p.accumulate(&sums[a * chunk], &odd[a * size + b][from], &values[b * size + c][from], width);
        }
      }
      for (Index a = 0; a < size; ++a) {
        p.collect(&values[a * size + c][from], &sums[a * chunk], width);
      }
    }
  });
}

void applyBlocks(const Modulus& p, const Values& values, Index count, DerivativeRecurrence::Sequences& states) {
  constexpr Index batch = 16; // one cache line of each entry
  const Index size = std::ssize(states[0]);
  const Index area = size * size;
  Words matrices(batch * area);
  Words image(size);
  for (Index from = 0; from < count; from += batch) {
    checkpoint();
    const Index width = std::min(batch, count - from);
    for (Index at = 0; at < area; ++at) {
      for (Index j = 0; j < width; ++j) {
        matrices[j * area + at] = values[at][from + j];
      }
    }
    for (Index j = 0; j < width; ++j) {
      for (Words& state : states) {
        for (Index a = 0; a < size; ++a) {
          image[a] = p.dot(&matrices[j * area + a * size], state.data(), size);
        }
        std::swap(state, image);
      }
    }
  }
}

} // namespace

double giantStepNanoseconds(const DerivativeRecurrence& recurrence, Index sequences, Index steps) {
  return cheapestPlan(recurrence, sequences, steps).nanoseconds;
}

Index takeGiantSteps(const DerivativeRecurrence& recurrence, DerivativeRecurrence::Sequences& sequences, Index first,
                     Index steps) {
  const Plan plan = cheapestPlan(recurrence, std::ssize(sequences), steps);
  if (plan.lastLength == 0) {
    return 0;
  }
  const Modulus& p = recurrence.modulus();
  for (Words& sequence : sequences) {
    sequence.erase(sequence.begin(), sequence.end() - recurrence.stateSize());
  }
  Values values = firstBlocks(recurrence, first, plan.firstLength);
  for (Index k = plan.firstLength; k < plan.lastLength; k *= 2) {
    doubleBlocks(p, values, recurrence.stateSize(), 2 * k + recurrence.recurrenceOrder());
  }

  const Index blocks = steps / plan.lastLength;
  const Index known = std::ssize(values[0]);
  applyBlocks(p, values, std::min(known, blocks), sequences);
  const Index stretch = powerOfTwoFrom(3 * known) - known + 1;
  Values further(values.size());
  for (Index from = known; from < blocks; from += stretch) {
    const Index count = std::min(stretch, blocks - from);
    const Extrapolation extrapolate(p, known, from, count);
    parallelFor(std::ssize(values), extrapolate.nanoseconds(), [&](Index at) {
      further[at].resize(count);
      extrapolate(values[at].data(), further[at].data());
    });
    applyBlocks(p, further, count, sequences);
  }
  return blocks * plan.lastLength;
}

} // namespace priccati::internal
