#include <algorithm>
#include <sstream>

#include "polynomial/flint.hpp"

#include "basering.hpp"

namespace priccati::plugin {

namespace {

[[noreturn]] void refuse(const std::string& cause) {
  throw InputError(cause + "; a ring that works: ring R = 101,(x,D),dp;");
}

bool isWeylAlgebra(ring r) {
  if (rVar(r) < 2 || nCoeff_is_transExt(r->cf) != 0) {
    return false;
  }
  const auto isOne = [&](poly f) { return f != nullptr && p_IsOne(f, r) != 0 && pNext(f) == nullptr; };
  return r->GetNC()->D != nullptr && isOne(MATELEM(r->GetNC()->C, 1, 2)) && isOne(MATELEM(r->GetNC()->D, 1, 2));
}

void requireOneParameter(ring r) {
  if (rPar(r) != 1 || nCoeff_is_Zp(r->cf->extRing->cf) == 0) {
    refuse("the coefficients may have one parameter over a prime field: x itself, or a generator with a minpoly");
  }
  // Such a ring was surely meant to have a constant parameter, and reading that as x would give wrong answers.
  const auto isNamed = [&](int i, std::string_view name) { return rRingVar(i, r) == name; };
  for (int i = 1; nCoeff_is_transExt(r->cf) != 0 && i < rVar(r); ++i) {
    if (isNamed(0, "x") || isNamed(i, "D") || isNamed(i, std::string("D") + rRingVar(0, r))) {
      refuse("the free parameter " + std::string(rParameter(r)[0]) +
             " makes the constants infinite; give it a minpoly");
    }
  }
}

ring checkedRing() {
  ring r = currRing;
  if (r == nullptr) {
    refuse("there is no basering");
  }
  const bool isExtension = nCoeff_is_Extension(r->cf) != 0;
  if (n_GetChar(r->cf) == 0) {
    refuse("the basering has characteristic 0, and priccati works modulo a prime");
  }
  if (nCoeff_is_Zp(r->cf) == 0 && nCoeff_is_GF(r->cf) == 0 && !isExtension) {
    refuse("the coefficients must be a finite field, declared by its characteristic");
  }
  if (isExtension) {
    requireOneParameter(r);
  }
  if (rVar(r) < 2 && nCoeff_is_transExt(r->cf) == 0) {
    refuse("the basering needs two variables, for x and D");
  }
  if (r->qideal != nullptr) {
    refuse("the basering is a quotient ring");
  }
  if (rIsLPRing(r) != 0 || (rIsPluralRing(r) != 0 && !isWeylAlgebra(r))) {
    refuse("the basering must be commutative, or the Weyl algebra with D*x = x*D+1 in its first two variables");
  }
  return r;
}

/// The coefficients of a polynomial in the one variable of a ring over F_p.
std::vector<std::int64_t> integersOf(poly f, ring r) {
  std::vector<std::int64_t> result;
  for (; f != nullptr; f = pNext(f)) {
    const long exponent = p_GetExp(f, 1, r);
    requireSize(static_cast<double>(exponent), "a coefficient");
    result.resize(std::max<Index>(std::ssize(result), exponent + 1));
    result[exponent] = n_Int(pGetCoeff(f), r->cf);
  }
  return result;
}

Words wordsOf(poly f, ring r, const Modulus& p) {
  Words words;
  for (const std::int64_t coefficient : integersOf(f, r)) {
    words.push_back(p.fromInteger(coefficient));
  }
  return words;
}

poly univariate(std::span<const Word> words, ring r) {
  poly result = nullptr;
  for (Index i = 0; i < std::ssize(words); ++i) {
    if (words[i] != 0) {
      poly term = p_ISet(words[i], r);
      p_SetExp(term, 1, i, r);
      p_Setm(term, r);
      pNext(term) = result;
      result = term;
    }
  }
  return result;
}

/// A Zech field does not keep its minpoly. It is the product of T - c over the conjugates c of the generator.
std::vector<std::int64_t> zechMinpoly(coeffs cf) {
  std::vector<number> product{n_Init(1, cf)};
  number conjugate = n_Param(1, cf);
  for (int size = 1; size < cf->m_nfCharQ; size *= cf->m_nfCharP) {
    product.insert(product.begin(), n_Init(0, cf));
    for (Index i = 0; i + 1 < std::ssize(product); ++i) {
      product[i] = n_Sub(product[i], n_Mult(product[i + 1], conjugate, cf), cf);
    }
    n_Power(conjugate, cf->m_nfCharP, &conjugate, cf);
  }
  std::vector<std::int64_t> minpoly(product.size());
  for (Index i = 0; i < std::ssize(product); ++i) {
    for (number c = n_Init(0, cf); n_Equal(c, product[i], cf) == 0; c = n_Add(c, n_Init(1, cf), cf)) {
      ++minpoly[i];
    }
  }
  return minpoly;
}

Field fieldOf(ring r) {
  if (nCoeff_is_GF(r->cf) != 0) {
    return checkedField(r->cf->m_nfCharP, zechMinpoly(r->cf));
  }
  if (nCoeff_is_algExt(r->cf) != 0) {
    return checkedField(n_GetChar(r->cf), integersOf(r->cf->extRing->qideal->m[0], r->cf->extRing));
  }
  return checkedField(n_GetChar(r->cf), {0, 1});
}

Names namesOf(ring r) {
  const std::string parameter = rPar(r) > 0 ? rParameter(r)[0] : "";
  const int own = nCoeff_is_transExt(r->cf) != 0 ? 1 : 2;
  Names names{own == 1 ? parameter : rRingVar(0, r), rRingVar(own - 1, r), own == 1 ? "" : parameter, {}};
  for (int i = own; i < rVar(r); ++i) {
    names.foreign.emplace_back(rRingVar(i, r));
  }
  return names;
}

} // namespace

Basering::Basering() : ring_(checkedRing()), field_(fieldOf(ring_)), names_(namesOf(ring_)) {}

Element Basering::toElement(number c) const {
  coeffs cf = ring_->cf;
  if (nCoeff_is_algExt(cf) != 0) {
    return {field_, (Poly(field_.primeField(), wordsOf(reinterpret_cast<poly>(c), cf->extRing, field_.modulus())) %
                     Poly(field_.primeField(), field_.minpoly()))
                        .words()};
  }
  if (nCoeff_is_GF(cf) != 0) { // a number is its logarithm
    return n_IsZero(c, cf) != 0 ? field_(0) : field_.generator().pow(reinterpret_cast<std::uintptr_t>(c));
  }
  return field_(n_Int(c, cf));
}

number Basering::toNumber(const Word* coordinates) const {
  coeffs cf = ring_->cf;
  if (nCoeff_is_algExt(cf) != 0) {
    return reinterpret_cast<number>(univariate({coordinates, coordinates + field_.degree()}, cf->extRing));
  }
  // Numbers of F_p and of a Zech field are plain words, with nothing to free.
  number result = n_Init(coordinates[field_.degree() - 1], cf);
  for (Index k = field_.degree() - 2; k >= 0; --k) {
    result = n_Add(n_Mult(result, n_Param(1, cf), cf), n_Init(coordinates[k], cf), cf);
  }
  return result;
}

Fraction Basering::fromNumber(number c) const {
  if (!hasParameter()) {
    return Fraction(Poly(toElement(c)));
  }
  const auto* quotient = reinterpret_cast<fraction>(c);
  if (quotient == nullptr) {
    return Fraction(field_);
  }
  const auto convert = [&](poly f) { return Poly(field_, wordsOf(f, ring_->cf->extRing, field_.modulus())); };
  return {convert(NUM(quotient)), DEN(quotient) == nullptr ? Poly::one(field_) : convert(DEN(quotient))};
}

void Basering::requireOwnVariables(poly term) const {
  const int own = rVar(ring_) - static_cast<int>(names_.foreign.size());
  for (int i = own; i < rVar(ring_); ++i) {
    if (p_GetExp(term, i + 1, ring_) != 0) {
      throw InputError("the variable " + names_.foreign[i - own] +
                       " must not occur: in this ring an argument is written in " +
                       (hasParameter() ? "the parameter " : "") + names_.x + " and " + names_.d);
    }
  }
}

Fraction Basering::fromPoly(poly f) const {
  const int y = hasParameter() ? 1 : 2;
  Bivariate polynomial(field_);
  Fraction rational(field_);
  double size = 0;
  for (; f != nullptr; f = pNext(f)) {
    checkpoint();
    requireOwnVariables(f);
    const Index j = p_GetExp(f, y, ring_);
    const Index i = hasParameter() ? 0 : p_GetExp(f, 1, ring_);
    size += static_cast<double>(std::max<Index>(i - polynomial[j].degree(), 0) * field_.degree());
    requireSize(size + rowOverhead * static_cast<double>(j), "the polynomial");
    if (hasParameter()) {
      rational = rational + fromNumber(pGetCoeff(f)) * Fraction(Bivariate(Poly::one(field_)).shiftedUp(j));
    } else {
      polynomial.addTerm(toElement(pGetCoeff(f)), i, j);
    }
  }
  return hasParameter() ? rational : Fraction(std::move(polynomial));
}

void Basering::requireExponents(double ofX, double ofY) const {
  const auto require = [](double exponent, ring r) {
    if (exponent > static_cast<double>(r->bitmask)) {
      std::ostringstream message;
      message << std::fixed;
      message.precision(0);
      message << "the result needs the exponent " << exponent << ", and the ring's exponent bound is " << r->bitmask
              << "; declare a ring with fewer variables, or with an ordering such as (dp,L(" << exponent << "))";
      throw LimitError(message.str());
    }
  };
  require(ofX, hasParameter() ? ring_->cf->extRing : ring_);
  require(ofY, ring_);
}

Value Basering::toPoly(const Fraction& f) const {
  if (!hasParameter() && !f.denominator().isOne()) {
    throw InputError("this ring cannot hold the denominator; use numerator(L) and denominator(L), or a ring such as (" +
                     std::to_string(field_.characteristic()) + "," + names_.x + "),(" + names_.d + "),dp");
  }
  requireExponents(static_cast<double>(f.degreeX()), static_cast<double>(f.degreeY()));
  Value result(POLY_CMD, nullptr);
  const auto prepend = [&](number c, Index i, Index j) {
    poly term = p_NSet(c, ring_);
    p_SetExp(term, 1, hasParameter() ? j : i, ring_);
    if (!hasParameter()) {
      p_SetExp(term, 2, j, ring_);
    }
    p_Setm(term, ring_);
    pNext(term) = static_cast<poly>(std::exchange(result.data(), term));
  };
  for (Index j = 0; j <= f.degreeY(); ++j) {
    const Poly& row = f.numerator()[j];
    if (hasParameter() && !row.isZero()) {
      const Fraction coefficient = f[j];
      number c = ntInit(univariate(coefficient.numerator()[0].words(), ring_->cf->extRing), ring_->cf);
      if (!coefficient.denominator().isOne()) {
        DEN(reinterpret_cast<fraction>(c)) = univariate(coefficient.denominator().words(), ring_->cf->extRing);
      }
      prepend(c, 0, j);
    }
    for (Index i = 0; !hasParameter() && i < row.length(); ++i) {
      checkpoint();
      if (!field_.isZero(row.at(i))) {
        prepend(toNumber(row.at(i)), i, j);
      }
    }
  }
  result.data() = p_SortMerge(static_cast<poly>(result.data()), ring_);
  return result;
}

} // namespace priccati::plugin
