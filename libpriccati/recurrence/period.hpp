// One period of a Taylor recurrence, its steps 0, ..., p - 1, for many sequences and many times over.
//
// A search for solutions passes through it once for each power of x^p. Nearly all steps are regular, so where a state
// has few generators, one pass tabulates those steps. After that a period costs no more than the steps with inputs.
#pragma once

#include "recurrence/step_table.hpp"

namespace priccati::internal {

class Period {
public:
  using Trajectory = TaylorRecurrence::Trajectory;
  enum class Method { Fastest, Steps, Tables };

  explicit Period(const Equation& equation, Method method = Method::Fastest);

  const TaylorRecurrence& recurrence() const { return recurrence_; }
  /// Takes each from its state to the next, and notes its outputs.
  void advance(std::span<Trajectory> trajectories) const;
  /// The same, and returns the values of each: for every coordinate, a polynomial of degree below p.
  std::vector<Polys> expand(std::span<Trajectory> trajectories) const;

private:
  struct Leg {
    TaylorRecurrence::Steps steps;
    std::optional<StepTable> table = std::nullopt;
  };

  void tabulate(Levels levels);
  /// Calls `task(group, index of its first)` for groups that run side by side.
  void inGroups(std::span<Trajectory> trajectories, double nanoseconds,
                const std::function<void(std::span<Trajectory>, Index)>& task) const;
  void run(std::span<Trajectory> trajectories, const StepTable::Sink& sink) const;
  void takeSteps(std::span<Trajectory> trajectories, TaylorRecurrence::Steps steps, const StepTable::Sink& sink) const;

  TaylorRecurrence recurrence_;
  Index size_;
  std::vector<Leg> legs_;
};

} // namespace priccati::internal
