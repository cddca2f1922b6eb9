#include "lifting/sparse.hpp"

#include "core/owned.hpp"
#include "polynomial/flint.hpp"

#include <algorithm>
#include <map>

namespace priccati::internal {

namespace {

/// Berlekamp and Massey's algorithm.
class LeastRecurrence {
public:
  void add(const Modulus& p, Word value) {
    values_.push_back(value);
    const Index n = std::ssize(values_) - 1;
    Word defect = 0;
    for (Index i = 0; i < std::ssize(now_) && i <= n; ++i) {
      defect = p.add(defect, p.mul(now_[i], values_[n - i]));
    }
    ++gap_;
    if (defect == 0) {
      return;
    }
    Words mended = now_;
    mended.resize(std::max(std::ssize(now_), std::ssize(before_) + gap_));
    p.addScaled(&mended[gap_], before_.data(), p.neg(p.mul(defect, unit_)), std::ssize(before_));
    now_.swap(mended);
    if (2 * order_ <= n) {
      before_ = std::move(mended);
      order_ = n + 1 - order_;
      unit_ = p.inverse(defect);
      gap_ = 0;
    }
  }

  Index order() const { return order_; }
  const Words& values() const { return values_; }
  Poly characteristic(const Field& field) const { return Poly(field, now_).reversed(order_ + 1); }

private:
  Words values_;
  Words now_{1};
  Words before_{1};
  Index order_ = 0;
  Index gap_ = 0;
  Word unit_ = 1;
};

/// The exponents of a group of variables are the digits of one discrete logarithm. The ratio of the progression holds
/// the first group. Each further one takes another progression, whose start differs in that group.
class SparseInterpolation {
public:
  SparseInterpolation(const Field& field, const BlackBox& box, Index variables, const std::vector<Index>& active,
                      Index degree)
      : field_(field), p_(field.modulus()), box_(box), radix_(degree + 1), start_(randomUnits(p_, variables)),
        ratio_(randomUnits(p_, variables)),
        logarithms_(nmod_discrete_log_pohlig_hellman_init, nmod_discrete_log_pohlig_hellman_clear) {
    nmod_discrete_log_pohlig_hellman_precompute_prime(logarithms_.get(), p_.prime());
    Index range = p_.prime();
    for (const Index variable : active) {
      if (range * radix_ >= p_.prime()) {
        groups_.emplace_back();
        range = 1;
      }
      groups_.back().push_back(variable);
      range *= radix_;
      mostTerms_ *= static_cast<double>(radix_);
    }
    for (const Index variable : groups_[0]) {
      ratio_[variable] = 1;
    }
    ratio_ = marked(ratio_, 0);
  }

  std::optional<std::vector<SparsePoly>> run() {
    Progression first(field_, box_, start_, ratio_);
    std::vector<LeastRecurrence> recurrences;
    Index terms = 1;
    for (Index count = 0; count <= 2 * terms;) {
      if (static_cast<double>(terms) > mostTerms_ || !first.extendTo(std::max(2 * terms + 1, count + count / 8 + 2))) {
        return std::nullopt;
      }
      recurrences.resize(first.values().columns());
      for (; count < first.values().rows(); ++count) {
        checkpoint();
        for (Index k = 0; k < std::ssize(recurrences); ++k) {
          recurrences[k].add(p_, *first.values().at(count, k));
          terms = std::max(terms, recurrences[k].order());
        }
      }
    }
    for (Index group = 1; group < std::ssize(groups_); ++group) {
      Progression other(field_, box_, marked(start_, group), ratio_);
      if (!other.extendTo(terms)) {
        return std::nullopt;
      }
      others_.push_back(other.values().transposed());
    }
    std::vector<SparsePoly> all;
    for (const LeastRecurrence& recurrence : recurrences) {
      std::optional<SparsePoly> f = polynomialOf(recurrence, std::ssize(all));
      if (!f) {
        return std::nullopt;
      }
      all.push_back(std::move(*f));
    }
    return all;
  }

private:
  /// Times the generator to the weights of the digits.
  Words marked(Words point, Index group) {
    auto weight = static_cast<Word>(nmod_discrete_log_pohlig_hellman_primitive_root(logarithms_.get()));
    for (const Index variable : groups_[group]) {
      point[variable] = p_.mul(point[variable], weight);
      weight = p_.pow(weight, radix_);
    }
    return point;
  }

  bool readDigits(Word above, Word below, Index group, Powers& powers) {
    if (above == 0 || below == 0) {
      return false;
    }
    auto rest =
        static_cast<Index>(nmod_discrete_log_pohlig_hellman_run(logarithms_.get(), p_.mul(above, p_.inverse(below))));
    for (const Index variable : groups_[group]) {
      powers[variable] = std::exchange(rest, rest / radix_) % radix_;
    }
    return rest == 0;
  }

  /// The polynomials share most of their monomials, and trying those costs less than finding roots.
  Words rootsOf(Poly f) const {
    Words roots;
    for (auto each = known_.begin(); each != known_.end() && f.degree() > 1 && std::ssize(known_) < 200 * f.degree();
         ++each) {
      if (const Element root = field_(each->first); f(root).isZero()) {
        roots.push_back(each->first);
        f = f / Poly::linear(root);
      }
    }
    for (const auto& factor : f.degree() <= 1 ? std::vector(f.degree(), Power<Poly>{f, 1}) : irreducibleFactors(f)) {
      roots.push_back(p_.neg(*factor.base.at(0)));
    }
    return roots;
  }

  std::optional<SparsePoly> polynomialOf(const LeastRecurrence& recurrence, Index column) {
    checkpoint();
    const Words roots = rootsOf(recurrence.characteristic(field_));
    std::vector<std::optional<Words>> weights{weightsOf(p_, roots, recurrence.values())};
    for (const Matrix& other : others_) {
      weights.push_back(weightsOf(p_, roots, other.row(column)));
    }
    if (std::ranges::count(weights, false, [](const auto& each) { return each.has_value(); }) > 0) {
      return std::nullopt;
    }
    std::map<Powers, Word, std::greater<>> terms;
    for (Index k = 0; k < std::ssize(roots); ++k) {
      const auto [at, isNew] = known_.try_emplace(roots[k], start_.size());
      Powers& powers = at->second;
      for (Index group = std::ssize(groups_) - 1; isNew && group >= 0; --group) {
        if (group == 0 ? !readDigits(roots[k], valueOf(p_, powers, ratio_), 0, powers)
                       : !readDigits((*weights[group])[k], (*weights[0])[k], group, powers)) {
          return std::nullopt;
        }
      }
      terms[powers] = p_.mul((*weights[0])[k], p_.inverse(valueOf(p_, powers, start_)));
    }
    SparsePoly result;
    for (const auto& [powers, coefficient] : terms) {
      result.support.push_back(powers);
      result.coefficients.push_back(coefficient);
    }
    return result;
  }

  const Field& field_;
  const Modulus& p_;
  const BlackBox& box_;
  Index radix_;
  double mostTerms_ = 1;
  std::vector<std::vector<Index>> groups_;
  Words start_;
  Words ratio_;
  Owned<nmod_discrete_log_pohlig_hellman_struct> logarithms_;
  std::vector<Matrix> others_; // one row for each polynomial
  std::map<Word, Powers> known_;
};

Words valuesOf(const Modulus& p, const Support& support, const Words& point) {
  Words values;
  std::ranges::transform(support, std::back_inserter(values),
                         [&](const Powers& each) { return valueOf(p, each, point); });
  return values;
}

} // namespace

Word valueOf(const Modulus& p, const Powers& monomial, const Words& point) {
  Word value = 1;
  for (Index k = 0; k < std::ssize(monomial); ++k) {
    value = monomial[k] == 0 ? value : p.mul(value, p.pow(point[k], monomial[k]));
  }
  return value;
}

Words randomUnits(const Modulus& p, Index count) {
  Words units(count);
  std::ranges::generate(units, [&] { return static_cast<Word>(1 + randomBelow(p.prime() - 1)); });
  return units;
}

bool Progression::extendTo(Index count) {
  std::vector<Words> points;
  while (values_.rows() + std::ssize(points) < count) {
    points.push_back(next_);
    values_.field().modulus().multiply(next_.data(), next_.data(), ratio_.data(), std::ssize(next_));
  }
  const std::optional<Matrix> more = box_(points);
  if (more && values_.rows() == 0) {
    values_ = Matrix(more->field(), 0, more->columns());
  }
  requireSize(size::table(count, values_.columns()), "the values for an interpolation");
  for (Index j = 0; more && j < more->rows(); ++j) {
    values_.appendRow(more->row(j));
  }
  return more.has_value();
}

Words Progression::ratiosOf(const Support& support) const {
  return valuesOf(values_.field().modulus(), support, ratio_);
}

Words Progression::startsOf(const Support& support) const {
  return valuesOf(values_.field().modulus(), support, start_);
}

Words withRoots(const Modulus& p, const Words& roots) {
  Words product{1};
  for (const Word root : roots) {
    const Words before = product;
    product.insert(product.begin(), 0);
    p.addScaled(product.data(), before.data(), p.neg(root), std::ssize(before));
  }
  return product;
}

// The quotient of the product by z - roots[k] picks out term k. All quotients are taken side by side.
std::optional<Words> weightsOf(const Modulus& p, const Words& roots, std::span<const Word> values) {
  const Index count = std::ssize(roots);
  const Words product = withRoots(p, roots);
  for (Index j = 0; j + count < std::ssize(values); ++j) {
    if (p.dot(product.data(), &values[j], count + 1) != 0) {
      return std::nullopt;
    }
  }
  const Words ones(count, 1);
  Words quotients(count);
  Words sums(count);
  Words slopes(count);
  for (Index j = count - 1; j >= 0; --j) {
    checkpoint();
    p.multiply(quotients.data(), quotients.data(), roots.data(), count);
    p.addScaled(quotients.data(), ones.data(), product[j + 1], count);
    p.addScaled(sums.data(), quotients.data(), values[j], count);
    p.multiply(slopes.data(), slopes.data(), roots.data(), count);
    p.addTo(slopes.data(), quotients.data(), count);
  }
  if (std::ranges::count(slopes, 0) > 0) {
    return std::nullopt;
  }
  p.invertAll(slopes);
  p.multiply(sums.data(), sums.data(), slopes.data(), count);
  return sums;
}

std::optional<std::vector<SparsePoly>> interpolateSparse(const Field& field, const BlackBox& box, Index variables,
                                                         const std::vector<Index>& active, Index degree) {
  return SparseInterpolation(field, box, variables, active, degree).run();
}

} // namespace priccati::internal
