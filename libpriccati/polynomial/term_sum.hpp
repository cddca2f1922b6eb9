// A polynomial in x and Y from its terms, in time linear in their number and within the size limit.
#pragma once

#include "polynomial/bivariate.hpp"

namespace priccati::internal {

template <class P> class TermSum {
public:
  /// `what` names the result in a refusal.
  TermSum(const typename P::Field& field, std::string_view what) : sum_(field), what_(what) {}

  void add(const typename P::Element& c, Index i, Index j) {
    checkpoint();
    size_ += std::max(static_cast<double>(i) - static_cast<double>(sum_[j].degree()), 0.0);
    requireSize(size::polynomials(j, size_, sum_.field().degree()), what_);
    sum_.addTerm(c, i, j);
  }

  BasicBivariate<P> total() && { return std::move(sum_); }

private:
  BasicBivariate<P> sum_;
  std::string_view what_;
  double size_ = 0;
};

} // namespace priccati::internal
