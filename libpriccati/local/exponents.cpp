#include "local/exponents.hpp"

#include <map>
#include <numeric>
#include <set>

namespace priccati::internal {

namespace {

/// c u^n theta^i at (n, i), where t = u^ramification.
using Terms = std::map<std::pair<Index, Index>, QPoly>;

/// The operator after the twist by the terms of an exponential part that are known so far.
struct Branch {
  Terms terms;
  /// Its field, its point and those terms.
  Exponent start;
  Index ramification;
  /// How many exponents start so.
  Index length;
};

Exponent embedded(Exponent exponent, const Root& root) {
  exponent.conjugates *= root.field.degree() / exponent.field.degree();
  exponent.field = root.field;
  exponent.point = root.embed(exponent.point);
  for (auto& term : exponent.polar) {
    term.first = root.embed(term.first);
  }
  return exponent;
}

/// The coefficients along a line, from left to right.
QPolys along(const Terms& terms, const Edge& edge, Index valuation) {
  QPolys result(edge.right - edge.left + 1);
  for (Index k = 0; k < std::ssize(result); ++k) {
    const Index width = edge.right - edge.left;
    if (const auto term = terms.find({valuation + k * edge.rise / width, edge.left + k});
        k * edge.rise % width == 0 && term != terms.end()) {
      result[k] = term->second;
    }
  }
  return result;
}

/// Roots that differ by an integer have means that differ by it, so few candidates need the exact test.
void addRegularExponents(const Branch& branch, const QPolys& indicial, Index valuation, std::vector<Exponent>& all) {
  const std::vector<Root> roots = rootsOf(branch.start.field, indicial);
  std::vector<Rational> means;
  std::ranges::transform(roots, std::back_inserter(means),
                         [](const Root& root) { return root.field.mean(root.value); });
  for (Index k = 0; k < std::ssize(roots); ++k) {
    const Root& root = roots[k];
    Exponent exponent = embedded(branch.start, root);
    exponent.value = root.value;
    exponent.mean = means[k];
    exponent.multiplicity = root.multiplicity;
    exponent.shift = {valuation, branch.ramification};
    std::set<Rational> steps{0};
    for (Index other = 0; other < std::ssize(roots); ++other) {
      const Rational step = means[other] - means[k];
      if (step.isInteger() && !steps.contains(step) && (roots[other].value.degree() <= 0) == exponent.isRational() &&
          (exponent.isRational() || root.field.evaluate(root.embed(indicial), root.value + QPoly(step)).isZero())) {
        steps.insert(step);
      }
    }
    exponent.steps.assign(steps.begin(), steps.end());
    all.push_back(std::move(exponent));
  }
}

/// With theta + c u^(-a) for theta. The weight n - a i of a term can only rise, here and in all later twists. So terms
/// above the weight `most` are dropped.
Terms twisted(const Terms& terms, const NumberField& field, const QPoly& c, Index a, Index ramification, Index most) {
  Index least = most;
  std::map<Index, std::vector<Terms::const_iterator>> byOrder;
  for (auto term = terms.begin(); term != terms.end(); ++term) {
    least = std::min(least, term->first.first - a * term->first.second);
    byOrder[term->first.second].push_back(term);
  }
  Terms result;
  Terms power{{{0, 0}, QPoly::one()}};
  for (Index j = 0; j <= byOrder.rbegin()->first; ++j) {
    Terms next;
    for (const auto& [at, value] : power) {
      checkpoint();
      const auto [n, i] = at;
      for (const auto term : byOrder[j]) {
        if (term->first.first + n - a * i <= most) {
          result[{term->first.first + n, i}] += field.multiply(term->second, value);
        }
      }
      next[{n, i + 1}] += value;
      next[{n - a, i}] += field.multiply(value, c);
      if (n != 0 && n - a * i + a * (j + 1) <= most - least) {
        next[{n, i}] += value * Rational(n, ramification);
      }
    }
    power = std::move(next);
  }
  std::erase_if(result, [](const auto& term) { return term.second.isZero(); });
  return result;
}

void addExponents(const Branch& branch, std::vector<Exponent>& all) {
  std::vector<Index> valuations(branch.length + 1, noValuation);
  for (const auto& [at, value] : branch.terms) {
    if (at.second <= branch.length) {
      valuations[at.second] = std::min(valuations[at.second], at.first);
    }
  }
  for (const Edge& edge : newtonPolygon(valuations)) {
    if (edge.rise == 0) {
      if (edge.right > 0) {
        addRegularExponents(branch, along(branch.terms, edge, valuations[edge.right]), valuations[edge.right], all);
      }
      continue;
    }
    const Index a = edge.slope().numerator().get_si();
    const Index stretch = edge.slope().denominator().get_si();
    const Index ramification = branch.ramification * stretch;
    for (const Root& root : rootsOf(branch.start.field, along(branch.terms, edge, valuations[edge.left]))) {
      const Index most = stretch * valuations[edge.left] - a * edge.left + a * root.multiplicity;
      Terms terms;
      for (const auto& [at, value] : branch.terms) {
        if (stretch * at.first - a * at.second <= most) {
          terms[{stretch * at.first, at.second}] = root.embed(value);
        }
      }
      Exponent start = embedded(branch.start, root);
      start.polar.emplace_back(root.value, Rational(a, ramification));
      addExponents({twisted(terms, root.field, root.value, a, ramification, most), std::move(start), ramification,
                    root.multiplicity},
                   all);
    }
  }
}

Exponent atPlace(const QPoly& place) {
  Exponent exponent;
  if (place.degree() > 1) {
    exponent.field = NumberField(place);
  }
  exponent.point = place.isZero() ? place : QPoly::x() % place;
  return exponent;
}

/// No term above the line of the steepest slope from the last vertex matters.
std::vector<Exponent> exponentsByPolygon(const QPolyOperator& op, const QPoly& place) {
  LocalForm<QPoly> form(op, place);
  const Edge last = newtonPolygon(form.valuations()).back();
  const Index top = form.valuations().back();
  const Index least = std::ranges::min(form.valuations());
  const Index most = top + (last.slope() * op.order()).clamped();
  requireSize(size::table(most - least + 1, op.order() + 1, size::overhead), "the Newton polygon");
  Terms terms;
  for (Index n = least; n <= most; ++n) {
    const QPolys level = form.level(n, n <= top ? 0 : (Rational(n - top) / last.slope()).clamped());
    for (Index i = 0; i < std::ssize(level); ++i) {
      if (!level[i].isZero()) {
        terms[{n, i}] = level[i];
      }
    }
  }
  std::vector<Exponent> all;
  addExponents({std::move(terms), atPlace(place), 1, op.order()}, all);
  return all;
}

/// The sum of the residues of f/(place rest) at the roots of the place. The inverse is taken modulo the smaller factor.
Rational residueSum(const QPoly& f, const QPoly& place, const QPoly& rest) {
  const auto over = [&](const QPoly& own, const QPoly& other) {
    return own.degree() == 0 ? 0 : (f % own * inverseMod(other % own, own) % own)[own.degree() - 1] / own.lead();
  };
  if (place.degree() <= rest.degree()) {
    return over(place, rest);
  }
  const QPoly whole = place * rest;
  return (f % whole)[whole.degree() - 1] / whole.lead() - over(rest, place);
}

/// The fraction that f/g may be at all roots of the place, from its image modulo one prime.
std::optional<Rational> guessRatio(const QPoly& f, const QPoly& g, const QPoly& place) {
  const Field field(2147483647);
  const std::optional<Poly> modulus = place.reduced(field);
  const std::optional<Poly> top = f.reduced(field);
  const std::optional<Poly> bottom = g.reduced(field);
  if (!modulus || !top || !bottom || (*bottom % *modulus).isZero()) {
    return std::nullopt;
  }
  return smallFraction((*top % *modulus).lead() / (*bottom % *modulus).lead());
}

/// At a simple root of the leading coefficient a_r, the last exponent is r - 1 - a_(r-1)/a_r'. It is most often a small
/// fraction, even at a large factor, and then one exact division confirms a guess.
std::vector<Exponent> exponentsAtSimpleRoot(const QPolyOperator& op, const QPoly& place, const QPoly& rest) {
  const Index order = op.order();
  const QPoly slope = op.lead().derivative();
  const auto isConstant = [&](const Rational& e) {
    return exactQuotient(op[order - 1] + slope * (e - (order - 1)), place).has_value();
  };
  Exponent exponent = atPlace(place);
  exponent.shift = 1 - order;
  std::vector<Exponent> all(order, exponent);
  for (Index k = 0; k + 1 < order; ++k) {
    all[k].mean = k;
    all[k].value = QPoly(Rational(k));
  }
  Exponent& last = all.back();
  const std::optional<Rational> guess = guessRatio(op[order - 1], slope, place);
  const bool isGuessed = guess && isConstant((order - 1) - *guess);
  last.mean = (order - 1) - (isGuessed ? *guess : residueSum(op[order - 1], place, rest) / place.degree());
  last.value = QPoly(last.mean);
  if (!isGuessed && place.degree() > 1 && !isConstant(last.mean)) {
    last.value = slope * Rational(order - 1) - op[order - 1];
    last.divisor = slope;
  }
  const bool lastJoins = last.isRational() && last.mean.isInteger();
  for (Index k = 0; k < order - (lastJoins ? 0 : 1); ++k) {
    std::set<Rational> steps;
    for (Index other = 0; other < order - (lastJoins ? 0 : 1); ++other) {
      steps.insert(all[other].mean - all[k].mean);
    }
    all[k].steps.assign(steps.begin(), steps.end());
  }
  return all;
}

} // namespace

Index Exponent::ramification() const {
  Index result = 1;
  for (const auto& term : polar) {
    result = std::lcm(result, term.second.denominator().get_si());
  }
  return result;
}

std::vector<Rational> LocalData::slopes() const {
  std::vector<Rational> all;
  for (const Exponent& exponent : exponents) {
    all.insert(all.end(), exponent.conjugates * exponent.multiplicity, exponent.slope());
  }
  std::ranges::sort(all, std::greater());
  return all;
}

bool LocalData::isRamified() const {
  return std::ranges::any_of(exponents, [](const Exponent& exponent) { return exponent.ramification() > 1; });
}

LocalData localData(const QPolyOperator& op, const QPoly& place) {
  requireSize(size::squareMatrix(op.order()), "the table of exponents");
  LocalData data{place, 0, {}};
  QPoly rest = op.lead();
  if (place == QPoly::x()) {
    data.multiplicity = rest.valuation();
    rest = rest.shiftedDown(data.multiplicity);
  }
  while (std::optional<QPoly> quotient = place.isZero() ? std::nullopt : exactQuotient(rest, place)) {
    rest = std::move(*quotient);
    ++data.multiplicity;
  }
  data.exponents = data.multiplicity == 1 ? exponentsAtSimpleRoot(op, place, rest) : exponentsByPolygon(op, place);
  ensure(std::ssize(data.slopes()) == op.order(), "there are as many exponents as the order");
  return data;
}

std::vector<LocalData> localData(const QPolyOperator& op, const std::vector<Power<QPoly>>& places) {
  std::vector<LocalData> all;
  all.reserve(places.size() + 1);
  for (const auto& place : places) {
    all.push_back(localData(op, place.base));
  }
  all.push_back(localData(op, QPoly()));
  return all;
}

} // namespace priccati::internal
