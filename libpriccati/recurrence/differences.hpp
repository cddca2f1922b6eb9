// An array of polynomials in i over F_p, at i = 0, 1, 2, ..., by forward differences.
#pragma once

#include "field/modulus.hpp"

namespace priccati::internal {

class Differences {
public:
  Differences() = default;
  /// From the values at 0, 1, ..., each of `width` words: more of them than the degree, or p.
  Differences(const Modulus& p, Words values, Index width);

  const Word* values() const { return places_.empty() ? table_.data() : spread_.data(); }
  void advance(const Modulus& p);

private:
  struct Place {
    std::uint32_t entry;
    std::uint32_t column;
  };

  void shareEqualEntries();
  void spread();

  Words table_; // the values, then their differences of each order
  Index width_ = 0;
  // A tower repeats few polynomials, among many zeros. Then the table holds each once.
  std::vector<Place> places_;
  Words spread_;
};

} // namespace priccati::internal
