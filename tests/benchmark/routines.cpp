#include "routines.hpp"

#include <map>

#include <NTL/lzz_pEX.h>
#include <NTL/lzz_pX.h>
#include <NTL/mat_poly_lzz_p.h>

#include "core/flint.hpp"
#include "matrix/dependence.hpp"
#include "matrix/interpolation.hpp"
#include "support/samples.hpp"

#include <flint/nmod_mat.h>
#include <flint/nmod_poly_mat.h>

namespace priccati::internal::testing {

namespace {

using Work = std::function<void()>;
using Tasks = std::map<std::string, Work>;

template <class Struct, class Clear> std::shared_ptr<Struct> owned(Clear clear) {
  return {new Struct(), [clear](Struct* value) {
            clear(value);
            delete value;
          }};
}

void fill(nmod_poly_struct* target, const Words& words) {
  for (Index i = std::ssize(words) - 1; i >= 0; --i) {
    nmod_poly_set_coeff_ui(target, i, words[i]);
  }
}

auto flint(const Poly& f) {
  auto result = owned<nmod_poly_struct>(nmod_poly_clear);
  nmod_poly_init(result.get(), f.field().characteristic());
  fill(result.get(), f.words());
  return result;
}

auto flint(const Matrix& m) {
  auto result = owned<nmod_mat_struct>(nmod_mat_clear);
  nmod_mat_init(result.get(), m.rows(), m.columns(), m.field().characteristic());
  for (Index at = 0; at < m.rows() * m.columns(); ++at) {
    nmod_mat_set_entry(result.get(), at / m.columns(), at % m.columns(), m.words()[at]);
  }
  return result;
}

auto flint(const PolyMatrix& m) {
  auto result = owned<nmod_poly_mat_struct>(nmod_poly_mat_clear);
  nmod_poly_mat_init(result.get(), m.rows(), m.columns(), m.field().characteristic());
  for (Index at = 0; at < m.rows() * m.columns(); ++at) {
    fill(nmod_poly_mat_entry(result.get(), at / m.columns(), at % m.columns()), m.entries()[at].words());
  }
  return result;
}

NTL::zz_pX ntl(const Words& words) {
  NTL::zz_pX result;
  for (Index i = std::ssize(words) - 1; i >= 0; --i) {
    SetCoeff(result, i, words[i]);
  }
  return result;
}

NTL::mat_zz_p ntl(const Matrix& m) {
  NTL::mat_zz_p result(NTL::INIT_SIZE, m.rows(), m.columns());
  for (Index at = 0; at < m.rows() * m.columns(); ++at) {
    result[at / m.columns()][at % m.columns()] = m.words()[at];
  }
  return result;
}

Tasks onPolynomials(const Field& field, Index n) {
  const Poly a = randomPoly(field, n).monic();
  const Poly b = randomPoly(field, n - 2).shiftedUp(1) + Poly::one(field);
  const Poly twice = randomPoly(field, 2 * n);
  const Word p = field.characteristic();
  const auto fa = flint(a);
  const auto fb = flint(b);
  const auto out = flint(Poly(field));
  const auto rest = flint(Poly(field));
  const NTL::zz_pX na = ntl(a.words());
  const NTL::zz_pX nb = ntl(b.words());
  return {{"product", [=] { (void)(a * b); }},
          {"product/flint", [=] { nmod_poly_mul(out.get(), fa.get(), fb.get()); }},
          {"product/ntl", [=] { (void)(na * nb); }},
          {"division", [=] { divide(twice, a); }},
          {"division/flint", [=, f = flint(twice)] { nmod_poly_divrem(out.get(), rest.get(), f.get(), fa.get()); }},
          {"division/ntl", [=, f = ntl(twice.words())] { (void)(f % na); }},
          {"gcd", [=] { gcd(a, b); }},
          {"gcd/flint", [=] { nmod_poly_gcd(out.get(), fa.get(), fb.get()); }},
          {"gcd/ntl", [=] { GCD(na, nb); }},
          {"series", [=] { inverseSeries(b, n); }},
          {"series/flint", [=] { nmod_poly_inv_series(out.get(), fb.get(), n); }},
          {"series/ntl", [=] { InvTrunc(nb, n); }},
          {"shift", [=] { translate(a, field(5)); }},
          {"shift/flint", [=] { nmod_poly_taylor_shift(out.get(), fa.get(), 5); }},
          {"power", [=] { powMod(b, p, a); }},
          {"power/flint", [=] { nmod_poly_powmod_ui_binexp(out.get(), fb.get(), p, fa.get()); }},
          {"power/ntl", [=] { PowerMod(nb, p, na); }},
          {"inverse", [=] { inverseMod(b, a); }},
          {"inverse/flint", [=] { nmod_poly_invmod(out.get(), fb.get(), fa.get()); }},
          {"inverse/ntl", [=] { InvMod(nb, na); }}};
}

/// `count` polynomials from n values each.
Tasks onSamples(const Field& field, Index count, Index n) {
  Samples samples;
  std::vector<ulong> points;
  for (Index i = 0; i < n; ++i) {
    samples.points.push_back(field(i));
    samples.values.push_back(randomPoly(field, count - 1).words());
    points.push_back(i);
  }
  const auto byFlint = [=, out = flint(Poly(field))] {
    std::vector<ulong> values(n);
    for (Index j = 0; j < count; ++j) {
      std::ranges::transform(samples.values, values.begin(), [&](const Words& value) { return value[j]; });
      nmod_poly_interpolate_nmod_vec_fast(out.get(), points.data(), values.data(), n);
    }
  };
  return {{"interpolation", [=] { interpolate(samples); }}, {"interpolation/flint", byFlint}};
}

Tasks onMatrices(const Field& field, Index n) {
  const Matrix m = randomMatrix(field, n, n, 0).coefficient(0);
  const auto fm = flint(m);
  const auto out = flint(m);
  const NTL::mat_zz_p nm = ntl(m);
  return {{"matrix-product", [=] { (void)(m * m); }},
          {"matrix-product/flint", [=] { nmod_mat_mul(out.get(), fm.get(), fm.get()); }},
          {"matrix-product/ntl", [=] { (void)(nm * nm); }},
          {"matrix-rank", [=] { m.rank(); }},
          {"matrix-rank/flint", [=] { nmod_mat_rank(fm.get()); }},
          {"matrix-rank/ntl", [=] { gauss(*std::make_unique<NTL::mat_zz_p>(nm)); }},
          {"matrix-charpoly", [=] { characteristicPolynomial(m); }},
          {"matrix-charpoly/flint", [=, f = flint(Poly(field))] { nmod_mat_charpoly(f.get(), fm.get()); }},
          {"matrix-charpoly/ntl", [=] { CharPoly(*std::make_unique<NTL::zz_pX>(), nm); }}};
}

Tasks onPolyMatrices(const Field& field, Index n, Index degree) {
  const PolyMatrix square = randomMatrix(field, n, n, degree);
  const PolyMatrix wide = randomMatrix(field, n, n + 1, degree);
  std::vector<Polys> columns;
  for (Index j = 0; j <= n; ++j) {
    columns.push_back(wide.column(j));
  }
  const auto kernel = flint(PolyMatrix(field, n + 1, n + 1));
  return {{"polymatrix-product", [=] { (void)(square * square); }},
          {"polymatrix-product/flint",
           [m = flint(square), out = flint(square)] { nmod_poly_mat_mul(out.get(), m.get(), m.get()); }},
          {"polymatrix-kernel", [=] { firstDependence(columns); }},
          {"polymatrix-kernel/flint", [=, m = flint(wide)] { nmod_poly_mat_nullspace(kernel.get(), m.get()); }}};
}

/// Polynomials of degree n over F_(p^degree).
Tasks overExtension(const Field& prime, Index degree, Index n) {
  const Field field = fieldOf(prime.characteristic(), degree);
  const Poly a = randomPoly(field, n);
  const Poly b = randomPoly(field, n);
  const auto context = owned<fq_nmod_ctx_struct>(fq_nmod_ctx_clear);
  fq_nmod_ctx_init_modulus(context.get(), flint(Poly(prime, field.minpoly())).get(), "z");
  NTL::zz_pE::init(ntl(field.minpoly()));
  const auto convert = [&](const Poly& f) {
    auto result =
        owned<fq_nmod_poly_struct>([context](fq_nmod_poly_struct* g) { fq_nmod_poly_clear(g, context.get()); });
    fq_nmod_poly_init(result.get(), context.get());
    for (Index i = f.degree(); i >= 0; --i) {
      fq_nmod_poly_set_coeff(result.get(), i, flint(Poly(prime, f[i].words())).get(), context.get());
    }
    return result;
  };
  return {{"extension", [=] { (void)(a * b); }},
          {"extension/flint", [=, u = convert(a), v = convert(b),
                               out = convert(a)] { fq_nmod_poly_mul(out.get(), u.get(), v.get(), context.get()); }},
          {"extension/ntl", [u = NTL::random_zz_pEX(n + 1), v = NTL::random_zz_pEX(n + 1)] { (void)(u * v); }}};
}

Tasks familyOf(const std::string& task, const Field& field, Index order, Index degree) {
  if (task.starts_with("matrix-")) {
    return onMatrices(field, order);
  }
  if (task.starts_with("polymatrix-")) {
    return onPolyMatrices(field, order, degree);
  }
  if (task.starts_with("interpolation")) {
    return onSamples(field, order, degree);
  }
  return task.starts_with("extension") ? overExtension(field, order, degree) : onPolynomials(field, degree);
}

} // namespace

Work routine(const std::string& task, const Field& field, Index order, Index degree) {
  NTL::zz_p::init(field.characteristic());
  return familyOf(task, field, order, degree)[task];
}

} // namespace priccati::internal::testing
