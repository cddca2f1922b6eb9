#include "rational/probes.hpp"

#include "core/tuning.hpp"
#include "operator/images.hpp"

namespace priccati::internal {

namespace {

std::vector<QProbe> unramifiedProbes(const std::vector<LocalData>& places, Probe::Kind kind) {
  std::vector<QProbe> probes;
  for (const LocalData& place : places) {
    const auto first = std::ssize(probes);
    for (const Exponent& exponent : place.exponents) {
      const bool isFirstInClass =
          (kind == Probe::Kind::Single ? exponent.steps.back() : exponent.steps.front()).isZero();
      const bool repeats = place.multiplicity == 1 && std::ssize(probes) > first && exponent.isRational() &&
                           probes.back().exponent.mean == exponent.mean;
      const bool isOfUse = exponent.field.degree() == 1 || exponent.steps.size() == 1;
      if (isFirstInClass && !repeats && isOfUse && exponent.ramification() == 1) {
        probes.push_back({kind, place.place, exponent});
      }
    }
  }
  return probes;
}

} // namespace

std::optional<ProbeSearch> QProbe::modulo(const QPolyOperator& op, const Field& field) const {
  const std::optional<Poly> minpoly = exponent.field.minpoly().reduced(field);
  const std::optional<Element> root = minpoly ? someRoot(*minpoly) : std::nullopt;
  std::optional<PolyOperator> image = root ? reduced(op, field) : std::nullopt;
  if (!image) {
    return std::nullopt;
  }
  bool isIntegral = true;
  const auto valueOf = [&](const QPoly& number) {
    const std::optional<Poly> f = number.reduced(field);
    isIntegral = isIntegral && f;
    return f ? (*f)(*root) : field(0);
  };
  const Element divisor = valueOf(exponent.divisor);
  if (divisor.isZero()) {
    return std::nullopt;
  }
  Probe probe{kind, place.isZero() ? std::nullopt : std::optional(valueOf(exponent.point)),
              Poly(valueOf(exponent.value) / divisor), gap()};
  for (const auto& [c, power] : exponent.polar) {
    probe.exponent.addTerm(valueOf(c), power.numerator().get_si());
  }
  if (!combinations.empty()) {
    probe.combinations.emplace(field, std::ssize(combinations), op.order());
    for (Index at = 0; at < std::ssize(combinations) * op.order(); ++at) {
      probe.combinations->set(0, at, field(combinations[at / op.order()][at % op.order()]));
    }
  }
  ProbeSearch search(std::move(*image), std::move(probe));
  return isIntegral && search.shift() == exponent.shift.numerator().get_si() ? std::optional(std::move(search))
                                                                             : std::nullopt;
}

QProbe ordinaryProbe(const QPolyOperator& op, Index from) {
  const Index point = ordinaryInteger(op.lead(), from);
  QProbe probe{Probe::Kind::Space, QPoly::linear(point), Exponent(), op.order()};
  probe.exponent.point = QPoly(Rational(point));
  probe.exponent.shift = -op.order();
  probe.exponent.steps.emplace_back(op.order() - 1);
  return probe;
}

std::vector<QProbe> spaceProbes(const QPolyOperator& op, const std::vector<LocalData>& places) {
  std::vector<QProbe> probes = unramifiedProbes(places, Probe::Kind::Space);
  std::erase_if(probes, [](const QProbe& probe) { return probe.gap() > tuning::probeGap; });
  const bool hasBest =
      std::ranges::any_of(probes, [](const QProbe& probe) { return probe.gap() == 0 && probe.isRational(); });
  for (QProbe& probe : probes) {
    probe.count = std::ssize(probe.exponent.steps);
    // Logarithms leave fewer series than exponents. The count mod p only guides the choice.
    if (probe.count > 1 && !hasBest) {
      const std::optional<ProbeSearch> search = probe.modulo(op, primeAt(0));
      probe.count = search ? search->solutionCount() : probe.count;
    }
  }
  std::erase_if(probes, [&](const QProbe& probe) { return probe.count >= op.order(); });
  probes.push_back(ordinaryProbe(op));
  std::ranges::stable_sort(probes, std::greater(), [](const QProbe& probe) {
    return std::tuple(probe.count, probe.exponent.field.degree(), probe.gap(), probe.exponent.polar.size());
  });
  return probes;
}

std::vector<QProbe> singleProbes(const QPolyOperator& op, const std::vector<LocalData>& places) {
  std::vector<QProbe> probes = unramifiedProbes(places, Probe::Kind::Single);
  std::ranges::move(unramifiedProbes(places, Probe::Kind::Dual), std::back_inserter(probes));
  std::ranges::stable_sort(probes, {}, [](const QProbe& probe) {
    return std::pair(probe.exponent.field.degree(), probe.exponent.steps.size());
  });
  probes.resize(std::min(std::ssize(probes), tuning::singleProbes), ordinaryProbe(op));
  return probes;
}

} // namespace priccati::internal
