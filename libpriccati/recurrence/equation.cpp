#include "recurrence/equation.hpp"

#include <algorithm>

namespace priccati::internal {

Equation::Equation(std::vector<PolyMatrix> lower, const Poly& lead) : coefficients_(std::move(lower)) {
  coefficients_.push_back(PolyMatrix::scalar(lead, size()));
}

Equation::Equation(const Polys& scalar) {
  for (const Poly& row : scalar) {
    coefficients_.push_back(PolyMatrix::scalar(row, 1));
  }
}

Index Equation::degree() const {
  Index result = 0;
  for (const PolyMatrix& coefficient : coefficients_) {
    result = std::max(result, coefficient.degree());
  }
  return result;
}

Equation Equation::at(const Point& point) const {
  Equation result = *this;
  for (PolyMatrix& coefficient : result.coefficients_) {
    coefficient = coefficient.map([&](const Poly& entry) { return point.expand(entry); });
  }
  return result;
}

Equation Equation::primitive() const {
  Polys all;
  for (const PolyMatrix& coefficient : coefficients_) {
    all.insert(all.end(), coefficient.entries().begin(), coefficient.entries().end());
  }
  removeContent(all);
  Equation result = *this;
  const Index area = size() * size();
  for (Index j = 0; j <= order(); ++j) {
    result.coefficients_[j] = PolyMatrix(Polys(all.begin() + j * area, all.begin() + (j + 1) * area), size());
  }
  return result;
}

Polys deinterleave(const Field& field, std::span<const Word> values, Index size) {
  const Index n = field.degree();
  const Index length = std::ssize(values) / (size * n);
  Polys result;
  for (Index j = 0; j < size; ++j) {
    checkpoint();
    Words words(length * n);
    for (Index i = 0; i < length; ++i) {
      for (Index k = 0; k < n; ++k) {
        words[i * n + k] = values[(i * size + j) * n + k];
      }
    }
    result.emplace_back(field, std::move(words));
  }
  return result;
}

} // namespace priccati::internal
