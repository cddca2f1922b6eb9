#include "lifting/sparse_fractions.hpp"

#include "matrix/interpolation.hpp"

#include <algorithm>
#include <numeric>

namespace priccati::internal {

namespace {

/// A numerator and a denominator for one column of values: the first whose numerator has at most this degree, or else
/// the first that leaves a value to spare.
std::optional<std::pair<Poly, Poly>> fractionThrough(const Field& field, const Words& points, const Words& values,
                                                     std::optional<Index> degree) {
  Samples samples;
  for (Index j = 0; j < std::ssize(points); ++j) {
    samples.points.push_back(field(points[j]));
    samples.values.push_back({values[j]});
  }
  std::pair before(Poly(field, withRoots(field.modulus(), points)), Poly(field));
  for (std::pair now(interpolate(samples)[0], Poly::one(field)); !now.first.isZero();) {
    checkpoint();
    if (degree ? now.first.degree() <= *degree : before.first.degree() > now.first.degree() + 1) {
      return now;
    }
    PolyDivision step = divide(before.first, now.first);
    before = std::exchange(now, {std::move(step.remainder), before.second - step.quotient * now.second});
  }
  return std::nullopt;
}

class FractionInterpolation {
public:
  FractionInterpolation(const Field& field, const BlackBox& box, Index variables)
      : field_(field), p_(field.modulus()), box_(box), base_(randomUnits(p_, variables)) {}

  std::optional<std::vector<SparsePoly>> run() {
    const std::optional<Matrix> first = box_({base_});
    std::vector<Index> all(base_.size());
    std::iota(all.begin(), all.end(), 0);
    if (!first || !findActive(all, *first)) {
      return std::nullopt;
    }
    if (active_.empty()) {
      return inOneVariable(Poly::one(field_), interpolate({{field_(0)}, {first->row(0)}}), 0);
    }
    mixture_ = randomUnits(p_, first->columns());
    atBase_ = mixed(*first)[0];

    // With one variable the line is its axis.
    Words origin = base_;
    Words direction = randomUnits(p_, std::ssize(base_));
    if (active_.size() == 1) {
      origin[active_[0]] = 0;
      direction[active_[0]] = 1;
    }
    const auto line = onLine(origin, direction);
    if (!line) {
      return std::nullopt;
    }
    auto [samples, above, below] = *line;
    if (active_.size() > 1) {
      return inSeveralVariables(above.degree(), below.degree());
    }
    for (Index j = 0; j < std::ssize(samples.points); ++j) {
      field_.scale(samples.values[j].data(), samples.values[j].data(), below(samples.points[j]) / below.lead(),
                   first->columns());
    }
    return inOneVariable(below.monic(), interpolate(samples), active_[0]);
  }

private:
  /// By halves, so that the parameters that do not occur cost few values together.
  bool findActive(std::span<const Index> variables, const Matrix& atBase) {
    Words point = base_;
    for (const Index variable : variables) {
      point[variable] = randomUnits(p_, 1)[0];
    }
    const std::optional<Matrix> values = box_({point});
    if (!values || *values == atBase) {
      return values.has_value();
    }
    if (variables.size() == 1) {
      active_.push_back(variables[0]);
      return true;
    }
    return findActive(variables.first(variables.size() / 2), atBase) &&
           findActive(variables.subspan(variables.size() / 2), atBase);
  }

  /// One random combination of the functions, which has their common denominator and their highest degree.
  Words mixed(const Matrix& values) const {
    Words sums;
    for (Index j = 0; j < values.rows(); ++j) {
      sums.push_back(p_.dot(values.at(j, 0), mixture_.data(), values.columns()));
    }
    return sums;
  }

  Words along(const Words& origin, const Words& direction, Word t) const {
    Words point = origin;
    p_.addScaled(point.data(), direction.data(), t, std::ssize(point));
    return point;
  }

  /// Enough values, and the mixture as a fraction.
  std::optional<std::tuple<Samples, Poly, Poly>> onLine(const Words& origin, const Words& direction) const {
    Samples samples;
    Words places;
    Words sums;
    for (Word t = randomUnits(p_, 1)[0];;) {
      std::vector<Words> points;
      for (; points.size() < (places.size() - points.size()) / 4 + 2; t = p_.add(t, 1)) {
        places.push_back(t);
        samples.points.push_back(field_(t));
        points.push_back(along(origin, direction, t));
      }
      requireSize(size::table(places.size(), places.size() / 16 + mixture_.size()), "the values for an interpolation");
      const std::optional<Matrix> values = box_(points);
      if (!values) {
        return std::nullopt;
      }
      std::ranges::copy(mixed(*values), std::back_inserter(sums));
      for (Index j = 0; j < values->rows(); ++j) {
        samples.values.push_back(values->row(j));
      }
      if (auto found = fractionThrough(field_, places, sums, std::nullopt)) {
        return std::tuple(std::move(samples), std::move(found->first), std::move(found->second));
      }
    }
  }

  std::vector<SparsePoly> inOneVariable(const Poly& denominator, Polys polys, Index variable) const {
    polys.insert(polys.begin(), denominator);
    std::vector<SparsePoly> all(polys.size());
    for (Index k = 0; k < std::ssize(polys); ++k) {
      for (Index i = polys[k].degree(); i >= 0; --i) {
        if (*polys[k].at(i) != 0) {
          all[k].support.emplace_back(base_.size())[variable] = i;
          all[k].coefficients.push_back(*polys[k].at(i));
        }
      }
    }
    return all;
  }

  /// At each point, over its value at the base.
  std::optional<Matrix> denominatorAt(const std::vector<Words>& points, Index above, Index below) const {
    Words places(above + below + 1);
    std::iota(places.begin(), places.end(), 0);
    Matrix result(field_, 0, 1);
    for (Words direction : points) {
      p_.subFrom(direction.data(), base_.data(), std::ssize(base_));
      std::vector<Words> line;
      std::transform(places.begin() + 1, places.end(), std::back_inserter(line),
                     [&](Word t) { return along(base_, direction, t); });
      const std::optional<Matrix> values = box_(line);
      Words sums = values ? mixed(*values) : Words();
      sums.insert(sums.begin(), atBase_);
      const auto found = values ? fractionThrough(field_, places, sums, above) : std::nullopt;
      if (!found || found->second[0].isZero()) {
        return std::nullopt;
      }
      result.appendRow((found->second(field_(1)) / found->second[0]).words());
    }
    return result;
  }

  std::optional<std::vector<SparsePoly>> inSeveralVariables(Index above, Index below) const {
    const Index variables = std::ssize(base_);
    std::optional found = std::vector{SparsePoly{{Powers(variables)}, {1}}};
    if (below > 0) {
      const BlackBox values = [&](const std::vector<Words>& points) { return denominatorAt(points, above, below); };
      found = interpolateSparse(field_, values, variables, active_, below);
    }
    if (!found || found->front().support.empty()) {
      return std::nullopt;
    }
    SparsePoly denominator = found->front();
    Words& weights = denominator.coefficients;
    p_.scale(weights.data(), weights.data(), p_.inverse(weights[0]), std::ssize(weights));
    const BlackBox numerators = [&](const std::vector<Words>& points) {
      std::optional<Matrix> values = box_(points);
      for (Index j = 0; values && j < values->rows(); ++j) {
        Word sum = 0;
        for (Index k = 0; k < std::ssize(weights); ++k) {
          sum = p_.add(sum, p_.mul(weights[k], valueOf(p_, denominator.support[k], points[j])));
        }
        p_.scale(values->at(j, 0), values->at(j, 0), sum, values->columns());
      }
      return values;
    };
    std::optional<std::vector<SparsePoly>> all =
        interpolateSparse(field_, numerators, variables, active_, std::max<Index>(above, 1));
    if (all) {
      all->insert(all->begin(), std::move(denominator));
    }
    return all;
  }

  const Field& field_;
  const Modulus& p_;
  const BlackBox& box_;
  Words base_;
  std::vector<Index> active_;
  Words mixture_;
  Word atBase_ = 0;
};

/// Row j holds the values of the monomials at point j.
Matrix monomialsAlong(const Progression& progression, const Support& support) {
  const Field& field = progression.values().field();
  const Words ratios = progression.ratiosOf(support);
  Matrix rows(field, 0, std::ssize(support));
  for (Words row = progression.startsOf(support); rows.rows() < progression.values().rows();) {
    rows.appendRow(row);
    field.modulus().multiply(row.data(), row.data(), ratios.data(), std::ssize(row));
  }
  return rows;
}

/// Times the denominator, each function obeys the recurrence of its numerator's support. That is linear in the
/// denominator's coefficients. Unset if the values leave them open.
std::optional<Words> denominatorOn(const Progression& progression, const std::vector<Support>& supports) {
  const Matrix& values = progression.values();
  const Modulus& p = values.field().modulus();
  const Matrix monomials = monomialsAlong(progression, supports[0]);
  const Index count = monomials.columns();
  RowSpace equations(values.field(), count);
  for (Index k = 1; k < std::ssize(supports) && equations.dimension() < count - 1; ++k) {
    const Words recurrence = withRoots(p, progression.ratiosOf(supports[k]));
    for (Index j = 0; j + std::ssize(recurrence) <= values.rows() && equations.dimension() < count - 1; ++j) {
      Words row(count);
      for (Index i = 0; i < std::ssize(recurrence); ++i) {
        p.addScaled(row.data(), monomials.at(j + i, 0), p.mul(recurrence[i], *values.at(j + i, k - 1)), count);
      }
      if (!equations.insert(row)) {
        break; // later shifts of this function seldom add anything
      }
    }
  }
  Words weights = equations.kernel().row(0);
  if (equations.dimension() < count - 1 || weights[0] == 0) {
    return std::nullopt;
  }
  p.scale(weights.data(), weights.data(), p.inverse(weights[0]), count);
  return weights;
}

} // namespace

std::optional<std::vector<SparsePoly>> interpolateFractions(const Field& field, const BlackBox& box, Index variables) {
  return FractionInterpolation(field, box, variables).run();
}

std::optional<Words> coefficientsOn(const Field& field, const BlackBox& box, const std::vector<Support>& supports) {
  const Modulus& p = field.modulus();
  const Index variables = std::ssize(supports[0][0]);
  const Words start = randomUnits(p, variables);
  Progression progression(field, box, start, randomUnits(p, variables));
  const Index most = std::ssize(*std::ranges::max_element(supports, {}, &Support::size));
  std::optional<Words> all;
  for (Index spare = 1; !all; spare *= 2) {
    if (spare > 2 * std::ssize(supports[0]) || !progression.extendTo(most + spare)) {
      return std::nullopt;
    }
    all = denominatorOn(progression, supports);
  }
  const Words scales = monomialsAlong(progression, supports[0]).transposed().combination(*all);
  Matrix values = progression.values().transposed();
  for (Index k = 1; k < std::ssize(supports); ++k) {
    p.multiply(values.at(k - 1, 0), values.at(k - 1, 0), scales.data(), values.columns());
    std::optional<Words> weights = weightsOf(p, progression.ratiosOf(supports[k]), values.row(k - 1));
    if (!weights) {
      return std::nullopt;
    }
    Words units = progression.startsOf(supports[k]);
    p.invertAll(units);
    p.multiply(weights->data(), weights->data(), units.data(), std::ssize(units));
    all->insert(all->end(), weights->begin(), weights->end());
  }
  return all;
}

} // namespace priccati::internal
