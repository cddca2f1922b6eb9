#include "polynomial/factory.hpp"

#include <algorithm>
#include <tuple>

#include <factory/factory.h>

#include "polynomial/point.hpp"

namespace priccati::internal {

namespace {

constexpr Index largestFactoryPrime = 536870909;

/// Runs in a child process only, so the field that it sets need not be put back.
std::vector<Power<Bivariate>> factorWithFactory(const Bivariate& f) {
  const Field& field = f.field();
  setCharacteristic(static_cast<int>(field.characteristic()));
  const Variable x(1);
  const Variable y(2);
  CanonicalForm input = 0;
  for (Index j = 0; j <= f.degreeY(); ++j) {
    CanonicalForm row = 0;
    for (Index i = 0; i <= f[j].degree(); ++i) {
      row += CanonicalForm(static_cast<long>(*f[j].at(i))) * power(x, static_cast<int>(i));
    }
    input += row * power(y, static_cast<int>(j));
  }
  std::vector<Power<Bivariate>> result;
  const CFFList factors = factorize(input);
  for (CFFListIterator factor = factors; factor.hasItem() != 0; factor++) {
    Bivariate base(field);
    for (CFIterator row(factor.getItem().factor(), y); row.hasTerms() != 0; row++) {
      for (CFIterator term(row.coeff(), x); term.hasTerms() != 0; term++) {
        base.addTerm(field(term.coeff().intval()), term.exp(), row.exp());
      }
    }
    result.push_back({std::move(base), factor.getItem().exp()});
  }
  return result;
}

/// A proof of irreducibility that usually comes at once: no degree of a factor suits all of a few fibres.
bool fibresProveIrreducible(const Bivariate& f) {
  std::vector<bool> possible(f.degreeY() + 1, true);
  for (const Element& value : elementsAvoiding(f.lead(), 6)) {
    std::vector<bool> sums(possible.size());
    sums[0] = true;
    for (const auto& [factor, multiplicity] : irreducibleFactors(f.atX(value))) {
      for (Index copy = 0; copy < multiplicity; ++copy) {
        checkpoint();
        for (Index k = f.degreeY(); k >= factor.degree(); --k) {
          sums[k] = sums[k] || sums[k - factor.degree()];
        }
      }
    }
    std::transform(sums.begin(), sums.end(), possible.begin(), possible.begin(), std::logical_and());
    if (std::count(possible.begin(), possible.end(), true) == 2) {
      return true;
    }
  }
  return false;
}

std::vector<Power<Bivariate>> factorPrimitive(const Bivariate& f) {
  if (f.degreeY() <= 1 || (f.degreeX() > 0 && fibresProveIrreducible(f))) {
    return {{f, 1}};
  }
  std::vector<Power<Bivariate>> factors;
  if (f.degreeX() == 0) {
    for (const auto& [factor, multiplicity] : irreducibleFactors(f.transposed()[0])) {
      factors.push_back({Bivariate(factor).transposed(), multiplicity});
    }
    return factors;
  }
  // FLINT takes the primes that `factory` refuses, and F_q, for which `factory` needs a global algebraic variable.
  const bool accepted = f.field().degree() == 1 && f.field().characteristic() <= largestFactoryPrime;
  return factorStoppably(f, factorWithFlint, accepted ? factorWithFactory : factorWithFlint);
}

} // namespace

std::vector<Power<Bivariate>> irreducibleFactors(const Bivariate& f) {
  const Bivariate primitive = f.primitive();
  std::vector<Power<Bivariate>> factors = factorPrimitive(primitive);
  std::erase_if(factors, [](const auto& factor) { return factor.base.degreeY() < 1; });
  Bivariate product(Poly::one(f.field()));
  for (auto& [factor, multiplicity] : factors) {
    factor = factor.primitive();
    product = product * pow(factor, multiplicity);
  }
  ensure(product == primitive, "the factors of a polynomial multiply back");

  // The order must not depend on the random choices inside the factoriser.
  const auto key = [](const Bivariate& factor) {
    std::vector<Words> words;
    for (const Poly& row : factor.rows()) {
      words.push_back(row.words());
    }
    return std::tuple(factor.degreeY(), factor.degreeX(), words);
  };
  std::sort(factors.begin(), factors.end(), [&](const auto& a, const auto& b) { return key(a.base) < key(b.base); });
  return factors;
}

} // namespace priccati::internal
