// Right factors from the series x^e (1 + ...) at singular points and at infinity, as in van Hoeij's method over Q.
//
// An exponent that is not followed closely by another one belongs to one series only. That series then solves every
// right factor that has the exponent.
#pragma once

#include "operator/operator.hpp"
#include "polynomial/point.hpp"

namespace priccati::internal {

class FrobeniusSeries {
public:
  /// One for each such exponent in the residue field, at infinity and at each singular point of low degree.
  static std::vector<FrobeniusSeries> of(const PolyOperator& op);

  /// The series at 0 or at infinity, if all exponents there are equal. It solves every right factor.
  static std::optional<FrobeniusSeries> inEveryFactor(const PolyOperator& op);

  /// A monic proper right factor over F_q that kills one of the series, if one shows at this degree.
  static std::optional<Operator> guess(std::span<const FrobeniusSeries> all, Index degree);

private:
  FrobeniusSeries(const PolyOperator& local, Point point, bool atInfinity, const Element& exponent, Index gap);
  static void collect(const PolyOperator& op, const Point& point, bool atInfinity, std::vector<FrobeniusSeries>& all);
  std::optional<PolyOperator> equation(Index degree) const;
  std::optional<Operator> factorFrom(const std::optional<PolyOperator>& equation) const;

  Point point_;
  bool atInfinity_;
  RationalFunction twist_; // exponent / x
  PolyOperator twisted_;   // kills the series without its x^e
  Index gap_;              // to the next exponent
};

} // namespace priccati::internal
