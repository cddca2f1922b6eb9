// The branches of a plane curve F(u,T) = 0 over u = 0, in any characteristic.
//
// Each edge of a Newton polygon gives a birational monomial substitution, and each factor of the edge's polynomial
// a smaller problem, until a root is simple. No root of u is ever taken, so wild ramification needs no special care.
// The cost is polynomial in the degrees and in log q.
#pragma once

#include "polynomial/bivariate.hpp"

namespace priccati::internal {

/// One place of the curve: u and T as power series in a uniformiser s, over the residue field.
class Branch {
public:
  /// The branches of a squarefree curve on which T(0) is a root of `selector`. A selector of 0 takes all.
  /// `passengers` are polynomials in u and T that `expand` will be asked for.
  static std::vector<Branch> find(const Bivariate& curve, const Poly& selector, std::vector<Bivariate> passengers);

  const Field& residueField() const { return curve_.field(); }

  struct Expansion {
    Poly u;
    Polys passengers;
  };
  /// u and the passengers along the branch, mod s^precision.
  Expansion expand(Index precision) const;

private:
  /// The old coordinates in the new ones: u = s^e T^a and oldT = centre + s^m T^b, with e b - m a = 1.
  struct Substitution {
    Element centre;
    Index e, m, a, b;
  };

  Branch(Bivariate curve, std::vector<Bivariate> passengers);
  void resolveRoots(const Poly& selector, std::vector<Branch>& found) const;
  void resolveCentre(Index multiplicity, std::vector<Branch>& found) const;
  Branch centredAtRootOf(const Poly& minpoly) const;

  Bivariate curve_;
  Element centre_;
  std::vector<Substitution> substitutions_;
  std::vector<Bivariate> passengers_;
};

} // namespace priccati::internal
