#include "rational/homomorphisms.hpp"

#include "connection/connection.hpp"
#include "connection/pairing.hpp"
#include "core/tuning.hpp"
#include "local/bounds.hpp"
#include "matrix/poly_matrix.hpp"
#include "operator/images.hpp"

namespace priccati::internal {

namespace {

/// R times the denominator has polynomial coefficients of at most this degree.
struct Ansatz {
  std::vector<Power<QPoly>> denominator;
  Index degree;
};

std::optional<Ansatz> ansatzFor(const std::vector<LocalData>& ofA, const std::vector<LocalData>& ofB, Index size) {
  Ansatz ansatz{{}, 0};
  Rational degree;
  for (Index k = 0; k < std::ssize(ofA); ++k) {
    const std::optional<Rational> order = poleOrder(ofB[k], ofA[k]);
    if (!order) {
      return std::nullopt;
    }
    if (ofA[k].isAtInfinity() || *order > 0) {
      degree = degree + *order * ofA[k].degree();
    }
    if (!ofA[k].isAtInfinity() && *order > 0) {
      ansatz.denominator.push_back({ofA[k].place, order->clamped()});
    }
  }
  if (degree < 0) {
    return std::nullopt;
  }
  double poles = 0;
  for (const auto& [place, order] : ansatz.denominator) {
    poles += size::table(order, place.degree());
  }
  requireSize(size::homomorphisms(degree.value().get_d() + poles, size), "the bound on the degree of a solution");
  ansatz.degree = degree.clamped();
  return ansatz;
}

/// The denominator, and then the numerators of the echelon basis over it. That does not depend on the bounds.
Polys inEchelonForm(Polys numerators, Poly denominator, Index order) {
  const Field field = denominator.field();
  if (numerators.empty()) {
    return {Poly::one(field)};
  }
  numerators.push_back(std::move(denominator));
  removeContent(numerators);
  Polys result{numerators.back().monic()};
  numerators.pop_back();
  const Index length = maxDegree(numerators) + 1;
  Matrix rows(field, std::ssize(numerators) / order, order * length);
  for (Index at = 0; at < std::ssize(numerators); ++at) {
    std::ranges::copy(numerators[at].reversed(length).words(), rows.at(at / order, (order - 1 - at % order) * length));
  }
  for (Index i = std::ssize(rows.reduce()) - 1; i >= 0; --i) {
    for (Index j = order - 1; j >= 0; --j) {
      result.push_back(Poly(field, Words(rows.at(i, j * length), rows.at(i, (j + 1) * length))).reversed(length));
    }
  }
  return result;
}

std::vector<QOperator> homomorphismsAt(const QPolyOperator& a, const QPolyOperator& b,
                                       const std::vector<LocalData>& ofA, const std::vector<LocalData>& ofB) {
  const std::optional<Ansatz> ansatz = ansatzFor(ofA, ofB, a.order() * b.order());
  if (!ansatz) {
    return {};
  }
  const Index centre = ordinaryInteger(a.lead() * b.lead());
  const QConnection module = QConnection::ofOperator(b);
  std::vector<QOperator> basis;
  const auto confirm = [&](const QPolys& all) {
    basis.clear();
    for (auto rows = all.begin() + 1; rows != all.end(); rows += b.order()) {
      const QOperator map({{}, QPolys(rows, rows + b.order())}, all[0]);
      basis.push_back(map.scaled(QFunction(QPoly(map.numerator().lead().lead().inverse()))));
      if (!module.kills(a, QVector::of(basis.back().numerator().rows(), basis.back().denominator()))) {
        return false;
      }
    }
    return true;
  };
  // Too few equations leave false solutions at every prime.
  for (Index margin = tuning::probeMargin;; margin *= 4) {
    const auto image = [&](const Field& field) -> std::optional<Polys> {
      const auto left = reduced(a, field);
      const auto right = reduced(b, field);
      if (!left || !right || (left->lead() * right->lead())(field(centre)).isZero()) {
        return std::nullopt;
      }
      Poly denominator = Poly::one(field);
      for (const auto& [place, order] : ansatz->denominator) {
        const std::optional<Poly> base = place.reduced(field);
        if (!base) {
          return std::nullopt;
        }
        denominator = denominator * pow(*base, order);
      }
      Polys numerators;
      for (PairedMap& map :
           pairedMaps(*left, *right, field(centre), {denominator, ansatz->degree, margin + b.order()})) {
        std::ranges::move(map.numerators, std::back_inserter(numerators));
      }
      return inEchelonForm(std::move(numerators), denominator, b.order());
    };
    if (lift({"the homomorphisms", image, confirm, 0, margin})) {
      return basis;
    }
  }
}

} // namespace

std::vector<QOperator> homomorphisms(const QPolyOperator& a, const QPolyOperator& b) {
  if (a.order() == 0 || b.order() == 0) {
    return {};
  }
  std::vector<Power<QPoly>> places = irreducibleFactors(a.lead());
  if (a == b) {
    return endomorphisms(a, localData(a, places));
  }
  for (auto& factor : irreducibleFactors(b.lead())) {
    if (std::ranges::find(places, factor.base, &Power<QPoly>::base) == places.end()) {
      places.push_back(std::move(factor));
    }
  }
  return homomorphismsAt(a, b, localData(a, places), localData(b, places));
}

std::vector<QOperator> endomorphisms(const QPolyOperator& op, const std::vector<LocalData>& places) {
  return homomorphismsAt(op, op, places, places);
}

std::vector<QOperator> rationalSolutions(const QOperator& op) {
  return homomorphisms(op.primitive(), QPolyOperator::d({}));
}

std::vector<QOperator> eigenring(const QOperator& op) { return homomorphisms(op.primitive(), op.primitive()); }

// With m_i and n_i copies of each indecomposable module, the form tr(f g) on the maps there and back has the rank
// sum d_i m_i n_i, for some d_i > 0. So the three ranks tell whether sum d_i (m_i - n_i)^2 is 0.
std::optional<QOperator> isomorphism(const QOperator& a, const QOperator& b) {
  const QPolyOperator target = a.primitive();
  const QPolyOperator source = b.primitive();
  if (source == target || a.order() != b.order()) {
    return source == target ? std::optional(QOperator::one({})) : std::nullopt;
  }
  const std::vector<QOperator> maps = homomorphisms(target, source);
  if (maps.empty()) {
    return std::nullopt;
  }
  const Index order = a.order();
  const Index point = ordinaryInteger(source.lead() * target.lead());
  const InitialValues ofSource(source, point, order);
  const std::vector<QMatrix> there = ofSource.actions(maps);
  for (Index k = 0; k < std::ssize(maps); ++k) {
    if (there[k].rank() == order) {
      return maps[k];
    }
  }
  for (Index attempt = 1;; ++attempt) {
    QOperator sum{Rationals()};
    for (const QOperator& map : maps) {
      sum = sum + map.scaled(QFunction(QPoly(Rational(static_cast<Index>(randomBelow(2 * attempt + 1)) - attempt))));
    }
    if (ofSource.action(sum).rank() == order) {
      return sum;
    }
    if (attempt == tuning::isomorphismCombinations) {
      const InitialValues ofTarget(target, point, order);
      const std::vector<QMatrix> onSource = ofSource.actions(eigenring(b));
      const std::vector<QMatrix> onTarget = ofTarget.actions(eigenring(a));
      const std::vector<QMatrix> back = ofTarget.actions(homomorphisms(source, target));
      if (traceForm(onSource, onSource).rank() + traceForm(onTarget, onTarget).rank() !=
          2 * traceForm(there, back).rank()) {
        return std::nullopt;
      }
    }
  }
}

// The value of y^(m) follows from D^(m - order) b.
InitialValues::InitialValues(const QPolyOperator& b, Index point, Index count)
    : order_(b.order()), point_(point), count_(count), derivatives_(order_ + count - 1, order_) {
  const QMatrix rows = valuesOfShifts(b, count - 1, order_ + count - 1);
  const QMatrix later =
      rows.block(0, order_, count - 1, count - 1).solve(rows.block(0, 0, count - 1, order_) * Rational(-1)).value();
  derivatives_ = QMatrix::identity(order_).beside(later.transposed()).transposed();
}

QMatrix InitialValues::valuesOfShifts(const QPolyOperator& op, Index count, Index width) const {
  const QPoly precision = pow(QPoly::linear(point_), count);
  QPolyOperator shift = point_ == 0 ? op : op.map([&](const QPoly& f) { return translate(f % precision, point_); });
  QMatrix values(count, width);
  for (Index i = 0; i < count; ++i, shift = shift.leftMultipliedByD()) {
    shift = shift.map([&](const QPoly& f) { return f.truncated(count - i); });
    for (Index j = 0; j <= shift.order(); ++j) {
      values.set(i, j, shift[j][0]);
    }
  }
  return values;
}

// Both sides of denominator * R(y) = numerator(y) are differentiated.
QMatrix InitialValues::action(const QOperator& map) const {
  const QMatrix right = valuesOfShifts(map.numerator(), count_, derivatives_.rows()) * derivatives_;
  return map.denominator().isOne()
             ? right
             : valuesOfShifts(QPolyOperator(map.denominator()), count_, count_).solve(right).value();
}

std::vector<QMatrix> InitialValues::actions(const std::vector<QOperator>& maps) const {
  std::vector<QMatrix> result;
  std::ranges::transform(maps, std::back_inserter(result), [&](const QOperator& map) { return action(map); });
  return result;
}

} // namespace priccati::internal
