// The least monic operator that kills given functions, over Q or F_q.
#pragma once

#include "priccati/numbers.hpp"

namespace priccati {

/// The operator of least order that the first terms of the series support, with terms to spare. Unset if there is none.
std::optional<DiffOp> guess(const Polynomial& series, std::int64_t terms);

/// For all products of solutions.
DiffOp symmetricProduct(const DiffOp& a, const DiffOp& b);
DiffOp symmetricPower(const DiffOp& op, std::int64_t n);
/// For all Wronskians of n solutions.
DiffOp exteriorPower(const DiffOp& op, std::int64_t n);
/// For all y(f(x)), where f is a rational function that is not constant.
DiffOp substitute(const DiffOp& op, const DiffOp& function);
/// For all roots Y of N(x,Y).
DiffOp operatorOfCurve(const Polynomial& curve);

} // namespace priccati
