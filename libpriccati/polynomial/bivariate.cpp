#include "polynomial/bivariate.hpp"

#include <algorithm>

namespace priccati::internal {

namespace {

std::vector<Index> usedRows(const Bivariate& a) {
  std::vector<Index> used;
  for (Index j = 0; j <= a.degreeY(); ++j) {
    if (!a[j].isZero()) {
      used.push_back(j);
    }
  }
  return used;
}

/// The image under Y -> x^stride.
Poly substituted(const Bivariate& a, Index stride) {
  Poly result(a.field());
  for (Index j = a.degreeY(); j >= 0; --j) {
    result.addScaled(a[j], a.field()(1), j * stride);
  }
  return result;
}

} // namespace

Bivariate::Bivariate(const Field& field, Polys rows) : zero_(field), rows_(std::move(rows)) { trim(); }

void Bivariate::trim() {
  while (!rows_.empty() && rows_.back().isZero()) {
    rows_.pop_back();
  }
}

Polys Bivariate::rows(Index count) const {
  Polys result = rows_;
  result.resize(count, zero_);
  return result;
}

void Bivariate::addTerm(const Element& c, Index i, Index j) {
  if (c.isZero()) {
    return;
  }
  rows_.resize(std::max(std::ssize(rows_), j + 1), zero_);
  rows_[j].addTerm(c, i);
  trim();
}

Bivariate& Bivariate::operator+=(const Bivariate& other) {
  rows_.resize(std::max(rows_.size(), other.rows_.size()), zero_);
  for (Index j = 0; j <= other.degreeY(); ++j) {
    rows_[j] += other.rows_[j];
  }
  trim();
  return *this;
}

Bivariate Bivariate::operator*(const Poly& c) const {
  if (c.isOne()) {
    return *this;
  }
  return map([&](const Poly& row) { return row * c; });
}

Bivariate Bivariate::operator*(const Bivariate& other) const {
  if (isZero() || other.isZero()) {
    return Bivariate(field());
  }
  const std::vector<Index> left = usedRows(*this);
  const std::vector<Index> right = usedRows(other);
  Polys rows(degreeY() + other.degreeY() + 1, zero_);
  if (left.size() * right.size() <= 4 * rows.size()) {
    for (const Index i : left) {
      for (const Index j : right) {
        rows[i + j] += rows_[i] * other.rows_[j];
      }
    }
  } else {
    const Index stride = degreeX() + other.degreeX() + 1;
    const Poly product = substituted(*this, stride) * substituted(other, stride);
    for (Index j = 0; j < std::ssize(rows); ++j) {
      rows[j] = product.slice(j * stride, (j + 1) * stride);
    }
  }
  return {field(), std::move(rows)};
}

Bivariate Bivariate::map(const std::function<Poly(const Poly&)>& f) const {
  Polys rows;
  rows.reserve(rows_.size());
  for (const Poly& row : rows_) {
    checkpoint();
    rows.push_back(f(row));
  }
  const Field target = rows.empty() ? f(zero_).field() : rows[0].field();
  return {target, std::move(rows)};
}

Bivariate Bivariate::shiftedUp(Index count) const {
  Polys rows(count, zero_);
  rows.insert(rows.end(), rows_.begin(), rows_.end());
  return {field(), std::move(rows)};
}

Bivariate Bivariate::derivativeX() const {
  return map([](const Poly& row) { return row.derivative(); });
}

Bivariate Bivariate::derivativeY() const {
  Polys rows;
  for (Index j = 1; j <= degreeY(); ++j) {
    rows.push_back(rows_[j].isZero() ? zero_ : rows_[j] * field()(j));
  }
  return {field(), std::move(rows)};
}

Bivariate Bivariate::transposed() const {
  const Index n = field().degree();
  Polys columns;
  for (Index i = 0, last = degreeX(); i <= last; ++i) {
    checkpoint();
    Words words(rows_.size() * n);
    for (Index j = 0; j <= degreeY(); ++j) {
      if (i < rows_[j].length()) {
        std::copy_n(rows_[j].at(i), n, &words[j * n]);
      }
    }
    columns.emplace_back(field(), std::move(words));
  }
  return {field(), std::move(columns)};
}

Poly Bivariate::atX(const Element& value) const {
  Poly result(field());
  for (Index j = degreeY(); j >= 0; --j) {
    result.addTerm(rows_[j](value), j);
  }
  return result;
}

Bivariate Bivariate::primitive() const {
  if (isZero()) {
    return *this;
  }
  Bivariate result = *this;
  removeContent(result.rows_);
  return result * Poly(result.lead().lead().inverse());
}

Bivariate Bivariate::frobenius() const {
  const Index p = field().characteristic();
  Polys rows(std::max<Index>(degreeY() * p + 1, 0), zero_);
  for (Index j = 0; j <= degreeY(); ++j) {
    rows[j * p] = rows_[j].frobenius();
  }
  return {field(), std::move(rows)};
}

Bivariate pow(const Bivariate& a, Index exponent) {
  if (exponent == 0) {
    return Bivariate(Poly::one(a.field()));
  }
  const Bivariate half = pow(a, exponent / 2);
  return exponent % 2 == 0 ? half * half : half * half * a;
}

} // namespace priccati::internal
