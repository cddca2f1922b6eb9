// Binary powering, for every kind of product.
#pragma once

#include <bit>
#include <cstdint>

#include "core/context.hpp"

namespace priccati::internal {

/// From the top bit down, so that every product but the squares has the small `base` as a factor.
template <class T, class Multiply> T power(const T& base, std::uint64_t exponent, T one, const Multiply& multiply) {
  if (exponent == 0) {
    return one;
  }
  T result = base;
  for (std::uint64_t bit = std::bit_floor(exponent) >> 1U; bit != 0; bit >>= 1U) {
    checkpoint();
    result = multiply(result, result);
    if ((exponent & bit) != 0) {
      result = multiply(result, base);
    }
  }
  return result;
}

/// For an element of a field, and an exponent of either sign.
template <class Element> Element signedPower(const Element& c, Index exponent) {
  return (exponent < 0 ? c.inverse() : c).pow(std::abs(exponent));
}

} // namespace priccati::internal
