#include "local/number_field.hpp"

#include "exact/q_matrix.hpp"

namespace priccati::internal {

namespace {

void trim(QPolys& f) {
  while (!f.empty() && f.back().isZero()) {
    f.pop_back();
  }
}

QPolys monic(const NumberField& field, const QPolys& f) { return f.empty() ? f : field.divide(f, f.back()); }

QPolys derivative(const QPolys& f) {
  QPolys result;
  for (Index i = 1; i < std::ssize(f); ++i) {
    result.push_back(f[i] * Rational(i));
  }
  return result;
}

/// By a monic g. The remainder stays in f.
QPolys divideInPlace(const NumberField& field, QPolys& f, const QPolys& g) {
  QPolys quotient(std::max<Index>(std::ssize(f) - std::ssize(g) + 1, 0));
  for (Index k = std::ssize(quotient) - 1; k >= 0; --k) {
    quotient[k] = f[k + g.size() - 1];
    for (Index i = 0; i < std::ssize(g); ++i) {
      f[k + i] -= field.multiply(quotient[k], g[i]);
    }
  }
  trim(f);
  return quotient;
}

QPolys squarefreePart(const NumberField& field, QPolys f) {
  QPolys common = f;
  for (QPolys rest = derivative(f); !rest.empty(); std::swap(common, rest)) {
    rest = monic(field, rest);
    divideInPlace(field, common, rest);
  }
  return divideInPlace(field, f, common);
}

void setColumn(QMatrix& matrix, Index column, const QPolys& element, Index degree) {
  for (Index i = 0; i < std::ssize(element); ++i) {
    for (Index k = 0; k < element[i].length(); ++k) {
      matrix.set(i * degree + k, column, element[i][k]);
    }
  }
}

QPoly columnOf(const QMatrix& matrix, Index column) {
  std::vector<Rational> coefficients;
  for (Index i = 0; i < matrix.rows(); ++i) {
    coefficients.push_back(matrix(i, column));
  }
  return QPoly(coefficients);
}

/// For a monic squarefree f. With T its root, some T + k z generates the algebra K[T]/(f) over Q. The factors of its
/// minpoly then give the fields of which that algebra is the product.
std::vector<Root> rootsByNorm(const NumberField& field, const QPolys& f) {
  const Index size = field.degree() * (std::ssize(f) - 1);
  for (Index k = 0;; ++k) {
    QMatrix powers(size, size);
    QPolys power{QPoly::one()};
    for (Index j = 0; j < size; ++j) {
      setColumn(powers, j, power, field.degree());
      power.insert(power.begin(), QPoly());
      for (Index i = 0; i + 1 < std::ssize(power); ++i) {
        power[i] += field.multiply(power[i + 1], field.generator() * Rational(k));
      }
      divideInPlace(field, power, f);
    }
    QMatrix wanted(size, 2);
    setColumn(wanted, 0, power, field.degree());
    setColumn(wanted, 1, {field.generator()}, field.degree());
    if (const std::optional<QMatrix> solution = powers.solve(wanted)) {
      std::vector<Root> roots;
      for (const auto& factor : irreducibleFactors(QPoly::one().shiftedUp(size) - columnOf(*solution, 0))) {
        const QPoly generator = columnOf(*solution, 1) % factor.base;
        roots.push_back({NumberField(factor.base), generator, QPoly::x() - generator * Rational(k), 1});
      }
      return roots;
    }
  }
}

std::vector<Root> rootsOfSquarefree(const NumberField& field, const QPolys& f) {
  if (f.size() <= 2) {
    return f.size() == 2 ? std::vector(1, Root{field, std::nullopt, -f[0], 1}) : std::vector<Root>();
  }
  if (field.degree() > 1) {
    return rootsByNorm(field, f);
  }
  std::vector<Rational> coefficients;
  std::ranges::transform(f, std::back_inserter(coefficients), [](const QPoly& c) { return c[0]; });
  std::vector<Root> roots;
  for (const auto& factor : irreducibleFactors(QPoly(coefficients))) {
    roots.push_back({NumberField(factor.base), field.generator(), QPoly::x(), 1});
  }
  return roots;
}

/// Takes the rational roots out of f. They are those of all its coordinates, and need no arithmetic in the field.
std::vector<Root> takeRationalRoots(const NumberField& field, QPolys& f) {
  QPolys coordinates = QBivariate(Rationals(), f).transposed().rows();
  std::vector<Root> roots;
  QPoly product = QPoly::one();
  QPolys copy = coordinates;
  for (const auto& [factor, multiplicity] : irreducibleFactors(removeContent(copy))) {
    if (factor.degree() == 1) {
      roots.push_back({field, std::nullopt, QPoly(-factor[0]), multiplicity});
      product = product * pow(factor, multiplicity);
    }
  }
  for (QPoly& each : coordinates) {
    each = each / product;
  }
  f = QBivariate(Rationals(), std::move(coordinates)).transposed().rows();
  return roots;
}

} // namespace

QPolys NumberField::divide(QPolys all, const QPoly& b) const {
  std::optional<QPoly> inverse;
  for (QPoly& a : all) {
    if (const QPoly ratio(a.lead() / b.lead()); a == b * ratio) {
      a = ratio;
    } else if (b.degree() == 0) {
      a = a * b.lead().inverse();
    } else {
      inverse = inverse ? inverse : inverseMod(b, minpoly_);
      a = multiply(a, *inverse);
    }
  }
  return all;
}

QPoly NumberField::evaluate(const QPoly& f, const QPoly& point) const {
  QPoly value;
  for (Index i = f.degree(); i >= 0; --i) {
    value = multiply(value, point) + QPoly(f[i]);
  }
  return value;
}

QPoly NumberField::evaluate(const QPolys& f, const QPoly& point) const {
  QPoly value;
  for (Index i = std::ssize(f) - 1; i >= 0; --i) {
    value = multiply(value, point) + f[i];
  }
  return value;
}

// The trace is the sum of the residues of a m'/m.
Rational NumberField::mean(const QPoly& a) const {
  return a.degree() <= 0 ? a[0] : multiply(a, minpoly_.derivative())[degree() - 1] / degree();
}

QPoly NumberField::minpolyOf(const QPoly& a) const {
  QMatrix powers(degree(), degree() + 1);
  QPoly power = QPoly::one();
  for (Index j = 0; j <= degree(); ++j, power = multiply(power, a)) {
    setColumn(powers, j, {power}, degree());
  }
  return columnOf(powers.kernel(), 0);
}

QPolys Root::embed(QPolys all) const {
  for (QPoly& a : all) {
    a = embed(a);
  }
  return all;
}

std::vector<Root> rootsOf(const NumberField& field, const QPolys& f) {
  QPolys rest = f;
  std::vector<Root> roots = takeRationalRoots(field, rest);
  rest = monic(field, rest);
  const QPolys squarefree = rest.size() <= 2 ? rest : squarefreePart(field, rest);
  for (Root& root : rootsOfSquarefree(field, squarefree)) {
    if (squarefree.size() < rest.size()) {
      for (QPolys g = derivative(root.embed(rest)); root.field.evaluate(g, root.value).isZero(); g = derivative(g)) {
        ++root.multiplicity;
      }
    }
    roots.push_back(std::move(root));
  }
  return roots;
}

} // namespace priccati::internal
