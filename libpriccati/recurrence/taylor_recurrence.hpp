// The recurrence sum_s R_s(i) y_(i-s) = 0 for the Taylor coefficients of the solutions of an equation at 0.
//
// The point may be singular. Where R_0(i) is not invertible, step i has parameters, which are free, and residues,
// which must vanish. The R_s are polynomials, so the steps repeat with period p.
#pragma once

#include <map>

#include "recurrence/equation.hpp"

namespace priccati::internal {

class TaylorRecurrence {
public:
  /// One sequence of coefficients on its way through the steps.
  struct Track {
    /// Ends with the state, the last `stateSize()` elements.
    Words values;
    /// The choices for this pass. Missing ones are 0.
    Words parameters;
    Words residues;
  };
  enum class Keep { State, Everything };

  /// Prepares the steps 0, ..., steps - 1.
  TaylorRecurrence(const Equation& equation, Index steps);
  /// Whether R_0(i) is invertible for some i. If not, every step has parameters and the recurrence is slow.
  static bool isRegular(const Equation& equation);
  /// R_0 as a polynomial in i, for a scalar equation.
  static Poly indicialPolynomial(const Equation& equation);

  /// These count elements of the field. There are as many residues as parameters.
  Index stateSize() const { return reach_ * size_; }
  Index parameterCount() const { return parameterCount_; }

  /// A track with a state of zeros.
  Track start(Words parameters) const;
  /// One pass through the steps.
  void run(std::span<Track> tracks, Keep keep) const;

private:
  struct SingularStep {
    Matrix constraints; // over F_p
    Matrix kernel;
    Index firstParameter;
  };

  void prepareStep(Index i, const Matrix& lead);
  void settle(const SingularStep& step, const Words& sums, Word* coefficient, Track& track) const;

  Field field_;
  Index steps_;
  Index size_;
  Index block_;
  Index reach_ = 0;
  Index parameterCount_ = 0;
  Words differences_; // the rows [R_reach ... R_1] over F_p at i = 0, then their forward differences
  Words solvers_;     // for each step, minus an inverse of R_0 on its image
  std::map<Index, SingularStep> singular_;
};

} // namespace priccati::internal
