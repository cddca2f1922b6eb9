#include "curve/fibre.hpp"

#include <algorithm>

namespace priccati::internal {

namespace {

/// From rows for (x - point)^i t_k to rows for x^i t_k, by Pascal's rule.
Matrix inPowersOfX(const Matrix& local, const Element& point, Index count) {
  const Field& field = local.field();
  const Index size = local.columns();
  Matrix result(field, 0, size);
  for (Index j = 0; j < local.rows() / count; ++j) {
    Matrix rows = local.block(j * count, 0, count, size);
    for (Index left = count - 1; left >= 0; --left) {
      checkpoint();
      result.appendRow(rows.row(0));
      Matrix next(field, left, size);
      std::copy(rows.at(1, 0), rows.at(left + 1, 0), next.at(0, 0));
      field.addScaled(next.at(0, 0), rows.at(0, 0), point, left * size);
      rows = std::move(next);
    }
  }
  return result;
}

Element coefficientOfProduct(const Poly& a, const Poly& b, Index index) {
  const Field& field = a.field();
  const Index n = field.degree();
  Words sums(2 * n - 1);
  for (Index i = std::max<Index>(index - b.degree(), 0); i <= std::min(index, a.degree()); ++i) {
    for (Index at = 0; at < n * n; ++at) {
      Word& sum = sums[at / n + at % n];
      sum = field.modulus().reduce(sum + Wide{a.at(i)[at / n]} * b.at(index - i)[at % n]);
    }
  }
  field.reduce(sums.data());
  return {field, sums.data()};
}

/// f(point + x) mod x^p. Before the shift, x^p is the p-th power of the point.
Poly localSeries(const Poly& f, const Element& point) {
  const Index p = f.field().characteristic();
  Poly rest(f.field());
  for (Index first = f.degree() / p * p; first >= 0; first -= p) {
    rest = rest * point.frobenius() + f.slice(first, first + p);
  }
  return translate(rest, point);
}

} // namespace

Fibre::Fibre(const Bivariate& curve, const Poly& h, const Element& point)
    : curve_(curve.map([&](const Poly& row) { return translate(row, point); })), h_(translate(h, point)), point_(point),
      fibre_(curve.atX(point)), frobenius_(point.field(), 0, fibre_.degree()) {
  const Index p = point.field().characteristic();
  const Poly step = powMod(Poly::x(point.field()), p, fibre_);
  Poly row = powMod(inverseMod(fibre_.derivative() * h_[0], fibre_), p, fibre_);
  for (Index k = 0; k <= fibre_.degree(); ++k, row = row * step % fibre_) {
    frobenius_.appendRow(row.words());
  }
}

// With s_k the residue of Y^k/N dY, the first equations say that s_k' is that of -Y^k N_x/N^2 dY. The others are the
// derivatives of the fact that d(Y^k/N) has no residue.
DerivativeRecurrence Fibre::recurrence() const {
  const Field& field = point_.field();
  const Index n = curve_.degreeY();
  PolyMatrix lead(field, 2 * n + 1, 2 * n + 1);
  PolyMatrix rest = lead;
  for (Index j = 0; j <= n; ++j) {
    const Poly slope = curve_[j].derivative() * h_;
    const Poly both = slope + curve_[j] * h_.derivative();
    for (Index k = 0; k <= n; ++k) {
      lead(k, k + j) = curve_[j] * h_;
      rest(k, k + j) = both + slope;
      if (k < n && k != j) {
        lead(n + 1 + k, k + j - 1) = lead(k, k + j) * field(k - j);
        rest(n + 1 + k, k + j - 1) = both * field(k - j);
      }
    }
  }
  return DerivativeRecurrence(std::vector{rest, lead});
}

// At a simple root, the residue of g/N^2 dY is (g' - g N_YY/N_Y)/N_Y^2.
Matrix Fibre::initialValues() const {
  const Field& field = point_.field();
  const Poly unit = inverseMod(fibre_.derivative(), fibre_);
  const Poly scale = unit * unit * h_[0].inverse() % fibre_;
  const Poly bend = fibre_.derivative().derivative() * unit % fibre_;
  Matrix values(field, 0, fibre_.degree());
  for (Poly g = Poly::one(field); g.degree() <= 2 * fibre_.degree(); g = g.shiftedUp(1)) {
    values.appendRow(((g.derivative() - g * bend) * scale % fibre_).words());
  }
  return values.transposed();
}

double Fibre::nanoseconds() const {
  return fibre_.degree() == 1 ? 0 : recurrence().skipNanoseconds(fibre_.degree(), point_.field().characteristic());
}

Matrix Fibre::pthPower(const Bivariate& numerator) const {
  Matrix values(point_.field(), 1, frobenius_.rows());
  for (Index j = 0; j <= numerator.degreeY(); ++j) {
    values.set(0, j, numerator[j](point_).frobenius());
  }
  return values * frobenius_;
}

// On the line a Y + b = 0, the t_k are 0, 1/(h a^2) and -2 b/(h a^3). Their coefficients follow a recurrence with
// constant coefficients.
Matrix Fibre::lastOnLine(Index count) const {
  const Field& field = point_.field();
  const Poly below = h_ * pow(curve_[1], 3);
  const Polys above{Poly(field), curve_[1], curve_[0] * field(-2)};
  const Index order = std::max(below.degree(), maxDegree(above) + 1);
  const Poly characteristic = below.reversed(order + 1);
  const Polys first = multiplyMatrices(above, {inverseSeries(below, order)}, 1);
  Matrix result(field, 3 * count, 1);
  Poly power = powMod(Poly::x(field), field.characteristic() - count, characteristic);
  for (Index i = count - 1; i >= 0; --i, power = power.shiftedUp(1) % characteristic) {
    for (Index k = 1; k < 3; ++k) {
      result.set(k * count + i, 0, coefficientOfProduct(power, first[k].truncated(order).reversed(order), order - 1));
    }
  }
  return result;
}

Matrix Fibre::lastByRecurrence(Index count) const {
  const Field& field = point_.field();
  const Index n = fibre_.degree();
  const Index p = field.characteristic();
  const DerivativeRecurrence steps = recurrence();
  auto sequences = steps.start(initialValues());
  steps.skip(sequences, 0, p - count);
  steps.extend(sequences, p - count, count - 1);
  Matrix result(field, (2 * n + 1) * count, n);
  Element weight = field(-1); // 1/(p - 1 - i)!, by Wilson's theorem
  for (Index i = 0; i < count; ++i, weight = weight * field(-i)) {
    for (Index m = 0; m < n; ++m) {
      const Word* derivative = &sequences[m][sequences[m].size() - (i + 1) * steps.blockSize()];
      for (Index k = 0; k <= 2 * n; ++k) {
        result.set(k * count + i, m, Element(field, derivative + k * field.degree()) * weight);
      }
    }
  }
  return result;
}

Matrix Fibre::lastCoefficients(Index count) const {
  return inPowersOfX(fibre_.degree() == 1 ? lastOnLine(count) : lastByRecurrence(count), point_, count);
}

Matrix Fibre::lastCoefficient(const Bivariate& numerator, const Poly& other) const {
  const Field& field = point_.field();
  const Index p = field.characteristic();
  const Poly unit = inverseSeries(localSeries(other, point_), p);
  const Bivariate weights =
      curve_ * numerator.map([&](const Poly& row) { return multiplyTruncated(localSeries(row, point_), unit, p); });
  Matrix result(field, 1, fibre_.degree());
  const std::vector<Polys> series = recurrence().series(initialValues(), p);
  for (Index m = 0; m < fibre_.degree(); ++m) {
    Element sum = field(0);
    for (Index k = 0; k <= weights.degreeY(); ++k) {
      sum = sum + coefficientOfProduct(weights[k], series[m][k], p - 1);
    }
    result.set(0, m, sum);
  }
  return result;
}

std::vector<Element> separatingPoints(const Bivariate& curve, const Poly& avoided, Index bound) {
  const Field& field = curve.field();
  const Index n = curve.degreeY();
  const Index width = (bound + 1) * (n + 1);
  const Index dimension = width - (bound - curve.degreeX() + 1);
  RowSpace conditions(field, width);
  std::vector<Element> points;
  for (const Element& point : elementsAvoiding(avoided * curve.lead(), 2 * (bound + 2 * n * curve.degreeX()) + 1)) {
    const Poly fibre = curve.atX(point).monic();
    if (gcd(fibre, fibre.derivative()).degree() > 0) {
      continue;
    }
    Matrix values(field, n, width);
    Element power = field(1);
    for (Index i = 0; i <= bound; ++i, power = power * point) {
      for (Index j = 0; j < n; ++j) {
        values.set(j, i * (n + 1) + j, power);
        values.set(j, i * (n + 1) + n, -power * fibre[j]);
      }
    }
    const Index before = conditions.dimension();
    for (Index j = 0; j < n; ++j) {
      Words row = values.row(j);
      conditions.insert(row);
    }
    if (conditions.dimension() > before) {
      points.push_back(point);
    }
    if (conditions.dimension() == dimension) {
      return points;
    }
  }
  return {};
}

} // namespace priccati::internal
