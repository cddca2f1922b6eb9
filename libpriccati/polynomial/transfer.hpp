// Polynomials as bytes, on their way from a child process to its parent.
#pragma once

#include "polynomial/bivariate.hpp"

namespace priccati::internal {

template <class Polynomial> struct Power {
  Polynomial base;
  Index multiplicity;
};

std::string encode(const std::vector<Power<Bivariate>>& powers);
std::vector<Power<Bivariate>> decode(const std::string& bytes, const Field& field);

} // namespace priccati::internal
