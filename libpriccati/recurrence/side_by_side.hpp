// Sequences that follow one recurrence, stored so that a step serves them all at once.
#pragma once

#include <algorithm>

#include "field/field.hpp"

namespace priccati::internal {

/// Row k holds word k of each sequence.
class SideBySide {
public:
  /// With room for `room` words after a state.
  SideBySide(Index count, Index state, Index room)
      : width_(count <= 1   ? 1
               : count <= 4 ? 4
                            : (count + 7) / 8 * 8),
        state_(state), words_((state + room) * width_) {}

  Index width() const { return width_; }
  /// The state lies in the rows before 0.
  Word* row(Index k) { return words_.data() + (state_ + k) * width_; }

  /// The state is the end of the sequence.
  void load(Index which, const Words& sequence) {
    copyStrided(words_.data() + which, width_, sequence.data() + std::ssize(sequence) - state_, 1, state_);
  }
  void append(Index which, Index rows, Words& sequence) {
    sequence.resize(sequence.size() + rows);
    copyStrided(sequence.data() + std::ssize(sequence) - rows, 1, row(0) + which, width_, rows);
  }
  /// Makes the rows before this one the state.
  void restartAt(Index k) { std::shift_left(words_.data(), row(k), k * width_); }

  /// One row, as a combination of those from `rows` on.
  void combine(const Modulus& p, Word* out, std::span<const Word> weights, const Word* rows) const {
    if (width_ == 1) {
      *out = p.dot(weights.data(), rows, std::ssize(weights));
    } else {
      p.combine(out, weights, rows, width_, width_);
    }
  }

private:
  Index width_;
  Index state_;
  Words words_;
};

} // namespace priccati::internal
