#include "polynomial/stoppable.hpp"

#include "core/child_process.hpp"
#include "core/tuning.hpp"

namespace priccati::internal {

namespace {

using Factors = std::vector<Power<Bivariate>>;

bool isFactoredHere(const Field& field, Index coefficients) {
  return !settings().mayFork || coefficients * field.degree() < tuning::stoppableFactorSize;
}

Factors factorInChild(const Field& field, const std::function<Factors()>& work) {
  const ChildResult result = runInChild([&] { return encode(work()); });
  if (result.outcome != ChildResult::Outcome::Finished) {
    throw Error("the factorisation of a large polynomial failed, most likely for lack of memory");
  }
  return decode(result.text, field);
}

} // namespace

std::vector<Power<Poly>> factorStoppably(const Poly& f, const Factoriser<Poly>& factoriser) {
  if (isFactoredHere(f.field(), f.length())) {
    return factoriser(f);
  }
  std::vector<Power<Poly>> result;
  for (const auto& [base, multiplicity] : factorInChild(f.field(), [&] {
         Factors factors;
         for (const auto& factor : factoriser(f)) {
           factors.push_back({Bivariate(factor.base), factor.multiplicity});
         }
         return factors;
       })) {
    result.push_back({base[0], multiplicity});
  }
  return result;
}

std::vector<Power<Bivariate>> factorStoppably(const Bivariate& f, const Factoriser<Bivariate>& here,
                                              const Factoriser<Bivariate>& inChild) {
  const bool isSmall = isFactoredHere(f.field(), (f.degreeX() + 1) * (f.degreeY() + 1));
  return isSmall ? here(f) : factorInChild(f.field(), [&] { return inChild(f); });
}

} // namespace priccati::internal
