// The value of a text on a curve. The parts without y are evaluated over F_q(x), and so in linear time.
#pragma once

#include "curve/curve_operator.hpp"
#include "text/parser.hpp"

namespace priccati::internal {

/// The first foreign name, or else y, becomes the last constant.
RingNames namesOver(const CurveField& curve, const Names& names);

std::vector<CurveOperator> readOnCurve(std::string_view text, const CurveField& curve, const Names& names,
                                       const Options& options, bool takesSeveral);

} // namespace priccati::internal
