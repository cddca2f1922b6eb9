#include "connection/apparent.hpp"

namespace priccati::internal {

ApparentPart apparentPart(const PolyOperator& op) {
  const Index r = op.order();
  const Poly slope = op.lead().derivative();
  Poly g = gcd(op.lead(), slope + op[r - 1]);
  for (Poly repeated = gcd(g, slope); repeated.degree() > 0; repeated = gcd(g, repeated)) {
    g = g / repeated;
  }
  if (g.degree() == 0) {
    return {g, Poly(op.field())};
  }
  const auto ofDerivative = [&](Index j) { return j > 0 ? op[j].derivative() + op[j - 1] : op[j].derivative(); };
  const Poly c = ofDerivative(r - 1) * inverseMod(slope, g) % g;
  for (Index j = 0; j < r - 1; ++j) {
    g = gcd(ofDerivative(j) + c * op[j], g);
  }
  return {g, c % g};
}

} // namespace priccati::internal
