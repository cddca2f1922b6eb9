// Products, division, gcds and factorisation over Q. FLINT does the work, in a child process where it may take long.
#include <algorithm>

#include "core/owned.hpp"
#include "core/tuning.hpp"
#include "polynomial/q_poly.hpp"
#include "polynomial/stoppable.hpp"

namespace priccati::internal {

namespace {

/// The primitive part over Z.
class Primitive : public Owned<fmpz_poly_struct> {
public:
  explicit Primitive(const QPoly& f = QPoly()) : Owned(fmpz_poly_init, fmpz_poly_clear) {
    fmpq_poly_get_numerator(get(), f.get());
    fmpz_poly_primitive_part(get(), get());
  }
};

QPoly overQ(const fmpz_poly_struct* f) {
  QPoly result;
  fmpq_poly_set_fmpz_poly(result.get(), f);
  return result;
}

/// One call of FLINT that writes one polynomial. `cost` is in words of a product.
template <class Call> QPoly byFlint(double cost, const Call& call) {
  checkpoint();
  const auto work = [&] {
    QPoly result;
    call(result.get());
    return result;
  };
  return cost < tuning::stoppableWords ? work() : std::move(runStoppably([&] { return QPolys{work()}; })[0]);
}

/// The length of the result, and that of its longest number.
double costOf(double length, double height) { return length * (1 + height); }

} // namespace

QPoly operator*(const QPoly& a, const QPoly& b) {
  return byFlint(costOf(static_cast<double>(a.length() + b.length()), a.height() + b.height()),
                 [&](fmpq_poly_struct* out) { fmpq_poly_mul(out, a.get(), b.get()); });
}

QPoly multiplyTruncated(const QPoly& a, const QPoly& b, Index count) {
  return byFlint(costOf(static_cast<double>(count), a.height() + b.height()),
                 [&](fmpq_poly_struct* out) { fmpq_poly_mullow(out, a.get(), b.get(), count); });
}

QPoly pow(const QPoly& a, Index exponent) {
  if (a.degree() == 0) {
    return QPoly(a.lead().pow(exponent));
  }
  const Index zeros = a.isZero() ? 0 : a.valuation();
  const QPoly rest = a.shiftedDown(zeros);
  const double growth = rest.height() + size::wordsOfBits(std::log2(std::max<Index>(rest.length(), 1)));
  requireSize(size::table(a.degree(), exponent) +
                  (size::table(rest.degree(), exponent) + 1) * size::table(growth, exponent),
              "a power");
  return power(rest, exponent, QPoly::one(), std::multiplies()).shiftedUp(zeros * exponent);
}

QPolys multiplyMatrices(const QPolys& a, const QPolys& b, Index inner) {
  const Index columns = std::ssize(b) / inner;
  QPolys result(a.size() / inner * columns);
  for (Index at = 0; at < std::ssize(result); ++at) {
    for (Index k = 0; k < inner; ++k) {
      if (const QPoly& left = a[at / columns * inner + k]; !left.isZero()) {
        result[at] += left * b[k * columns + at % columns];
      }
    }
  }
  return result;
}

// By Gauss's lemma the primitive parts divide over Z, where no number swells.
std::optional<QPoly> exactQuotient(const QPoly& a, const QPoly& b) {
  ensure(!b.isZero(), "no division by zero");
  if (a.isZero() || b.degree() == 0) {
    return a * b.lead().inverse();
  }
  const QPoly quotient = byFlint(tuning::divisionProducts * a.size(), [&](fmpq_poly_struct* out) {
    Primitive result;
    if (fmpz_poly_divides(result.get(), Primitive(a).get(), Primitive(b).get()) != 0) {
      fmpq_poly_set_fmpz_poly(out, result.get());
    }
  });
  return quotient.isZero() ? std::nullopt : std::optional(quotient * (a.lead() / b.lead() / quotient.lead()));
}

QPoly operator/(const QPoly& a, const QPoly& b) {
  std::optional<QPoly> quotient = exactQuotient(a, b);
  ensure(quotient.has_value(), "a division is exact");
  return std::move(*quotient);
}

QPoly operator%(const QPoly& a, const QPoly& b) {
  ensure(!b.isZero(), "no division by zero");
  if (a.degree() < b.degree()) {
    return a;
  }
  if (b.degree() == 1) {
    return QPoly(a(-b[0] / b[1]));
  }
  const double height = a.height() + size::table(a.length() - b.degree(), b.height());
  return byFlint(tuning::divisionProducts * costOf(static_cast<double>(a.length()), height),
                 [&](fmpq_poly_struct* out) { fmpq_poly_rem(out, a.get(), b.get()); });
}

QPoly inverseSeries(const QPoly& a, Index count) {
  ensure(a.valuation() == 0 && !a.isZero(), "a series has an inverse");
  return byFlint(costOf(static_cast<double>(count), size::table(count, a.height())),
                 [&](fmpq_poly_struct* out) { fmpq_poly_inv_series(out, a.get(), count); });
}

QPoly translate(const QPoly& f, const Rational& c) {
  if (c.isZero() || f.degree() <= 0) {
    return f;
  }
  const double height = f.height() + size::table(f.length(), c.height() + size::wordsOfBits(1));
  const double words = costOf(static_cast<double>(f.length()), height);
  requireSize(words, "a shifted polynomial");
  return byFlint(tuning::divisionProducts * words,
                 [&](fmpq_poly_struct* out) { fmpq_poly_compose(out, f.get(), QPoly::linear(-c).get()); });
}

QPoly gcd(const QPoly& a, const QPoly& b) {
  if (a.degree() == 0 || b.degree() == 0) {
    return QPoly::one();
  }
  return byFlint(tuning::gcdProducts * (a.size() + b.size()),
                 [&](fmpq_poly_struct* out) { fmpq_poly_gcd(out, a.get(), b.get()); });
}

QPoly lcm(const QPoly& a, const QPoly& b) { return (a / gcd(a, b) * b).monic(); }

// The gcd of the first few is usually the content, and a division shows that at less cost than a gcd.
QPoly removeContent(QPolys& polys) {
  std::vector<Index> byDegree;
  for (Index i = 0; i < std::ssize(polys); ++i) {
    if (!polys[i].isZero()) {
      byDegree.push_back(i);
    }
  }
  ensure(!byDegree.empty(), "a content is taken of something");
  std::ranges::stable_sort(byDegree, {}, [&](Index i) { return polys[i].degree(); });
  QPoly content = gcd(polys[byDegree[0]], polys[byDegree[byDegree.size() > 1 ? 1 : 0]]);
  QPolys quotients(polys.size());
  for (auto each = byDegree.begin(); each != byDegree.end() && content.degree() > 0; ++each) {
    if (std::optional<QPoly> quotient = exactQuotient(polys[*each], content)) {
      quotients[*each] = std::move(*quotient);
      continue;
    }
    const QPoly smaller = gcd(polys[*each], content);
    const QPoly lost = std::exchange(content, smaller) / smaller;
    for (auto done = byDegree.begin(); done != each && content.degree() > 0; ++done) {
      quotients[*done] = quotients[*done] * lost;
    }
    quotients[*each] = polys[*each] / content;
  }
  if (content.degree() > 0) {
    polys = std::move(quotients);
  }
  return content;
}

QPoly inverseMod(const QPoly& a, const QPoly& modulus) {
  const double height = size::table(a.length(), modulus.height()) + size::table(modulus.length(), a.height());
  const double words = costOf(static_cast<double>(modulus.length()), height);
  requireSize(words, "an inverse in a number field");
  QPoly inverse = byFlint(tuning::gcdProducts * words, [&](fmpq_poly_struct* out) {
    QPoly common;
    fmpq_poly_xgcd(common.get(), out, QPoly().get(), a.get(), modulus.get());
    if (!common.isOne()) {
      fmpq_poly_zero(out);
    }
  });
  ensure(!inverse.isZero(), "an inverse exists");
  return inverse;
}

std::vector<Power<QPoly>> irreducibleFactors(const QPoly& f) {
  checkpoint();
  const Index zeros = f.valuation();
  const QPoly rest = f.shiftedDown(zeros);
  // Each factor is followed by its multiplicity.
  const auto work = [&] {
    Owned<fmpz_poly_factor_struct> factors(fmpz_poly_factor_init, fmpz_poly_factor_clear);
    fmpz_poly_factor(factors.get(), Primitive(rest).get());
    QPolys result;
    for (Index i = 0; i < factors->num; ++i) {
      result.push_back(overQ(factors->p + i).monic());
      result.emplace_back(Rational(factors->exp[i]));
    }
    return result;
  };
  const bool isLong = rest.degree() > tuning::stoppableRationalDegree || rest.size() > tuning::stoppableRationalWords;
  const QPolys found = rest.degree() <= 0 ? QPolys() : isLong ? runStoppably(work) : work();
  std::vector<Power<QPoly>> result;
  if (zeros > 0) {
    result.push_back({QPoly::x(), zeros});
  }
  for (Index i = 0; i < std::ssize(found); i += 2) {
    result.push_back({found[i], found[i + 1][0].clamped()});
  }
  std::ranges::sort(result, [](const auto& a, const auto& b) {
    const auto key = [](const QPoly& g) { return std::pair(g.degree(), std::max(g[0], -g[0])); };
    return key(a.base) != key(b.base) ? key(a.base) < key(b.base) : fmpq_poly_cmp(a.base.get(), b.base.get()) < 0;
  });
  return result;
}

QPolys integral(QPolys polys) {
  Rational content;
  for (const QPoly& f : polys) {
    checkpoint();
    content = gcd(content, f.content());
  }
  for (QPoly& f : polys) {
    f = content.isZero() ? f : f * content.inverse();
  }
  return polys;
}

} // namespace priccati::internal
