// What a run of regular steps of a Taylor recurrence makes of any state.
//
// Regular steps are linear in the state, and commute with the shift t of `levels.hpp`. So it is enough to run the
// *generators*, the unit states of level 0. Level a of any sequence is the sum, over b <= a, of level b of the
// generators, weighted by level a - b of its state.
#pragma once

#include "recurrence/levels.hpp"
#include "recurrence/taylor_recurrence.hpp"

#include <functional>

namespace priccati::internal {

class StepTable {
public:
  /// Takes the values of one coordinate from some step on. Those that it is never given are 0.
  using Sink = std::function<void(Index sequence, Index coordinate, Index step, std::span<const Word> values)>;

  StepTable(const TaylorRecurrence& recurrence, TaylorRecurrence::Steps steps, Levels levels);

  /// Replaces the state of each, which is all that it holds. The values on the way go to the sink, if there is one.
  void run(std::span<TaylorRecurrence::Trajectory> trajectories, const Sink& sink) const;

private:
  /// The last `count` coefficients of the generators. A row is a level of one of them, coordinate after coordinate.
  Matrix tableOf(std::span<const TaylorRecurrence::Trajectory> generators, Index count) const;
  /// The weights of the rows for each level of a sequence, without zeros at the end.
  std::vector<Words> weightsOf(const Words& state) const;

  Field field_;
  Levels levels_;
  Index depth_; // the coefficients in a state
  Index first_;
  std::vector<Matrix> parts_;
  Matrix end_;
};

} // namespace priccati::internal
