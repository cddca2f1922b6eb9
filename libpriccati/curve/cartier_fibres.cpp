// The Cartier operator on fibres. At an ordinary point, (Cf)^p is the Taylor coefficient of index p - 1 of f.
//
// With e = h lead(N) N_Y, the functions w_j = Y^j/e satisfy a first-order system. So one run of its recurrence gives
// their coefficients near index p - 1 on the whole fibre F_q[Y]/N(x0,Y). The arrays hold e f^p and e (Cf)^p there.
#include "core/parallel.hpp"
#include "curve/cartier.hpp"
#include "recurrence/derivative_recurrence.hpp"

namespace priccati::internal {

namespace {

struct Fibre {
  Element point;
  /// Row k is e^(1-p) Y^(p k).
  Matrix frobenius;
  /// Row (j, i) is e times the coefficient of index p - 1 of x^i w_j.
  Matrix taylor;
};

/// On a line, w_0 = 1/e is rational, and its coefficients follow a recurrence with constant coefficients.
Matrix taylorOnLine(const Poly& e, Index count) {
  const Field& field = e.field();
  Matrix result(field, count, 1);
  if (e.degree() == 0) {
    return result;
  }
  const Poly characteristic = e.reversed(e.length());
  const Poly first = (inverseSeries(e, e.degree()) * e[0]).reversed(e.degree());
  Poly power = powMod(Poly::x(field), field.characteristic() - count, characteristic);
  for (Index i = count - 1; i >= 0; --i, power = power.shiftedUp(1) % characteristic) {
    result.set(i, 0, (power * first)[e.degree() - 1]);
  }
  return result;
}

Matrix taylorByRecurrence(const Equation& system, Index count) {
  const Field& field = system.field();
  const Index size = system.size();
  const Index p = field.characteristic();
  const DerivativeRecurrence recurrence(system);
  auto sequences = recurrence.start(Matrix::identity(field, size));
  recurrence.skip(sequences, 0, p - count);
  recurrence.extend(sequences, p - count, count - 1);
  Matrix result(field, size * count, size);
  Element weight = field(-1); // 1/(p - 1 - i)!, by Wilson's theorem
  for (Index i = 0; i < count; ++i, weight = weight * field(-i)) {
    for (Index k = 0; k < size; ++k) {
      const Word* derivative = &sequences[k][sequences[k].size() - (i + 1) * recurrence.blockSize()];
      for (Index j = 0; j < size; ++j) {
        result.set(j * count + i, k, Element(field, derivative + j * field.degree()) * weight);
      }
    }
  }
  return result;
}

/// From rows for (x - point)^i w_j to rows for x^i w_j, by Pascal's rule.
Matrix inPowersOfX(const Matrix& local, const Element& point) {
  const Field& field = local.field();
  const Index size = local.columns();
  const Index count = local.rows() / size;
  Matrix result(field, 0, size);
  for (Index j = 0; j < size; ++j) {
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

Matrix frobeniusMatrix(const Poly& fibre, const Poly& e) {
  const Field& field = fibre.field();
  const Poly step = powMod(Poly::x(field), field.characteristic(), fibre);
  Poly row = powMod(inverseMod(e, fibre), field.characteristic() - 1, fibre);
  Matrix result(field, 0, fibre.degree());
  for (Index k = 0; k < fibre.degree(); ++k, row = row * step % fibre) {
    result.appendRow(row.words());
  }
  return result;
}

/// As few ordinary points as tell all functions of the space apart, or none if the field lacks them.
std::vector<Element> separatingPoints(const Bivariate& curve, const Poly& singular, Index bound) {
  const Field& field = curve.field();
  const Index n = curve.degreeY();
  const Index width = (bound + 1) * (n + 1);
  const Index dimension = width - (bound - curve.degreeX() + 1);
  RowSpace conditions(field, width);
  std::vector<Element> points;
  for (const Element& point : elementsAvoiding(singular, 2 * (bound + n * curve.degreeX()) + 1)) {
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

void appendImage(const Fibre& fibre, const Bivariate& remainder, CartierImage& image) {
  const Field& field = remainder.field();
  const Index size = fibre.frobenius.rows();
  const Index count = fibre.taylor.rows() / size;
  Matrix values(field, 1, size);
  Matrix coefficients(field, 1, size * count);
  for (Index j = 0; j <= remainder.degreeY(); ++j) {
    values.set(0, j, remainder[j](fibre.point).frobenius());
    std::copy(remainder[j].words().begin(), remainder[j].words().end(), coefficients.at(0, j * count));
  }
  const Words function = (values * fibre.frobenius).row(0);
  const Words cartier = (coefficients * fibre.taylor).row(0);
  image.function.insert(image.function.end(), function.begin(), function.end());
  image.cartier.insert(image.cartier.end(), cartier.begin(), cartier.end());
}

} // namespace

Cartier cartierOnFibres(const FunctionField& functions, const Poly& h, Index bound) {
  const Bivariate& curve = functions.equation();
  const Field& field = functions.field();
  const Index count = bound + curve.degreeX() + 1;
  if (count >= field.characteristic()) {
    return {};
  }
  const Bivariate slope = curve.derivativeY();
  const Bivariate e = slope * (h * curve.lead());
  const RationalMatrix derivation =
      functions.derivationMatrix({e.derivativeY() * curve.derivativeX() - e.derivativeX() * slope, e * slope});
  const Equation system({-derivation.numerator.transposed()}, derivation.denominator);
  const std::vector<Element> points = separatingPoints(curve, system.lead() * h * curve.lead(), bound);
  if (points.empty()) {
    return {};
  }

  std::vector<Fibre> fibres;
  fibres.reserve(points.size());
  for (const Element& point : points) {
    fibres.push_back({point, frobeniusMatrix(curve.atX(point), e.atX(point)), Matrix(field, 0, 0)});
  }
  const bool isLine = functions.degree() == 1;
  const double nanoseconds =
      isLine ? 0
             : DerivativeRecurrence(system.at(Point(points[0]))).skipNanoseconds(system.size(), field.characteristic());
  Phase phase("the Cartier operator on " + std::to_string(fibres.size()) + " fibres");
  const auto expandFibre = [&](Index i) {
    fibres[i].taylor = inPowersOfX(isLine ? taylorOnLine(translate(e[0], points[i]), count)
                                          : taylorByRecurrence(system.at(Point(points[i])), count),
                                   points[i]);
  };
  parallelFor(std::ssize(fibres), nanoseconds, expandFibre, &phase);

  return [curve, fibres = std::move(fibres)](const Bivariate& numerator) {
    const Bivariate remainder = scaledRemainder(numerator, curve);
    CartierImage image;
    for (const Fibre& fibre : fibres) {
      appendImage(fibre, remainder, image);
    }
    return image;
  };
}

} // namespace priccati::internal
