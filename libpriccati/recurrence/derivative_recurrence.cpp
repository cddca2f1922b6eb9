#include "recurrence/derivative_recurrence.hpp"

#include <algorithm>

#include "core/tuning.hpp"
#include "recurrence/giant_steps.hpp"

namespace priccati::internal {

DerivativeRecurrence::DerivativeRecurrence(const std::vector<PolyMatrix>& equation)
    : field_(equation[0].field()), order_(std::ssize(equation) - 1), size_(equation[0].rows()),
      block_(size_ * field_.degree()), recurrenceOrder_(order_) {
  for (Index j = 0; j <= order_; ++j) {
    recurrenceOrder_ = std::max(recurrenceOrder_, order_ - j + equation[j].degree());
  }
  requireSize(size::table(stateSize(), block_, order_), "the recurrence");
  const Matrix unit = equation.back().coefficient(0).inverse() * field_(-1);
  for (Index j = 0; j <= order_; ++j) {
    const Index highest = equation[j].degree();
    const Index lowest = j == order_ ? 1 : 0;
    if (highest < lowest) {
      continue;
    }
    const Index first = (recurrenceOrder_ - (order_ - j + highest)) * block_;
    const Index length = (highest - lowest + 1) * block_;
    Words entries(block_ * length);
    for (Index m = highest; m >= lowest; --m) {
      const Matrix coefficient = (unit * equation[j].coefficient(m)).overPrimeField();
      for (Index row = 0; row < block_; ++row) {
        std::copy_n(coefficient.at(row, 0), block_, &entries[row * length + (highest - m) * block_]);
      }
    }
    terms_.push_back({first, length, (recurrenceOrder_ - highest) * block_, std::move(entries)});
  }
}

DerivativeRecurrence::Sequences DerivativeRecurrence::start(const Matrix& initialValues) const {
  Sequences sequences(initialValues.rows(), Words(stateSize()));
  for (Index i = 0; i < initialValues.rows(); ++i) {
    std::copy_backward(initialValues.at(i, 0), initialValues.at(i + 1, 0), sequences[i].end());
  }
  return sequences;
}

void DerivativeRecurrence::extend(Sequences& sequences, Index first, Index steps) const {
  const Modulus& p = modulus();
  const Index state = stateSize();
  // The falling factorials of i, from length `recurrenceOrder_` down to length 0, each repeated for a whole block.
  Words factorials(state + block_);
  Word factorial = 1;
  for (Index m = 0; m <= recurrenceOrder_; ++m) {
    std::fill_n(&factorials[(recurrenceOrder_ - m) * block_], block_, factorial);
    factorial = p.mul(factorial, p.fromInteger(first - m));
  }
  Words nextFactorials = factorials;

  std::vector<Word*> windows;
  for (Words& sequence : sequences) {
    sequence.resize(sequence.size() + steps * block_);
    windows.push_back(sequence.data() + sequence.size() - steps * block_ - state);
  }
  std::vector<Wide> sums(block_ * state);
  Words rows(sums.size());
  const Index pollMask = std::ssize(rows) * std::ssize(windows) > 4096 ? 0 : 255;
  for (Index step = 0; step < steps; ++step) {
    if ((step & pollMask) == 0) {
      checkpoint();
    }
    for (const Term& term : terms_) {
      for (Index row = 0; row < block_; ++row) {
        p.accumulate(&sums[row * state + term.first], &term.entries[row * term.length],
                     &factorials[term.factorialOffset], term.length);
      }
    }
    p.collect(rows.data(), sums.data(), std::ssize(rows));
    p.scale(nextFactorials.data(), &factorials[block_], p.reduce(first + step + 1), state);
    std::swap(factorials, nextFactorials);
    for (Word*& window : windows) {
      for (Index row = 0; row < block_; ++row) {
        window[state + row] = p.dot(&rows[row * state], window, state);
      }
      window += block_;
    }
  }
}

void DerivativeRecurrence::skipPlain(Sequences& sequences, Index first, Index steps) const {
  constexpr Index chunk = 1024;
  for (Index done = 0; done < steps; done += chunk) {
    extend(sequences, first + done, std::min(chunk, steps - done));
    for (Words& sequence : sequences) {
      sequence.erase(sequence.begin(), sequence.end() - stateSize());
    }
  }
}

double DerivativeRecurrence::plainNanoseconds(Index sequences, Index steps) const {
  Index calls = sequences;
  Index products = (sequences + 8) * stateSize(); // reducing a row costs as much as several products
  for (const Term& term : terms_) {
    calls += 1;
    products += term.length;
  }
  return static_cast<double>(steps) * static_cast<double>(block_) *
         (tuning::dotNanoseconds * static_cast<double>(calls + 4) +
          tuning::productNanoseconds * static_cast<double>(products));
}

double DerivativeRecurrence::skipNanoseconds(Index sequences, Index steps) const {
  return std::min(plainNanoseconds(sequences, steps), giantStepNanoseconds(*this, sequences, steps));
}

void DerivativeRecurrence::skip(Sequences& sequences, Index first, Index steps) const {
  const Index count = std::ssize(sequences);
  const bool giant = giantStepNanoseconds(*this, count, steps) < plainNanoseconds(count, steps);
  const Index done = giant ? takeGiantSteps(*this, sequences, first, steps) : 0;
  skipPlain(sequences, first + done, steps - done);
}

std::vector<Polys> DerivativeRecurrence::series(const Matrix& initialValues, Index precision) const {
  Sequences sequences = start(initialValues);
  extend(sequences, 0, std::max<Index>(precision - order_, 0));
  const Words weights = modulus().inverseFactorials(precision);
  std::vector<Polys> result;
  for (const Words& sequence : sequences) {
    result.push_back(deinterleave(field_, std::span(sequence).subspan((recurrenceOrder_ - order_) * block_), size_));
    for (Poly& entry : result.back()) {
      entry = entry.weighted(weights);
    }
  }
  return result;
}

Matrix DerivativeRecurrence::pthDerivative() const {
  const Index count = order_ * size_;
  Sequences sequences = start(Matrix::identity(field_, count));
  skip(sequences, 0, field_.characteristic());
  Matrix images(field_, 0, count);
  for (const Words& sequence : sequences) {
    images.appendRow(std::span(sequence).last(order_ * block_));
  }
  return images.transposed();
}

} // namespace priccati::internal
