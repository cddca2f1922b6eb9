#include "text/curve_reader.hpp"

#include "text/reader.hpp"

namespace priccati::internal {

namespace {

class CurveEvaluation {
  using Position = std::deque<Node>::const_iterator;

public:
  CurveEvaluation(const SyntaxTree& tree, const CurveField& curve, Index y)
      : tree_(tree), curve_(curve), y_(y), line_(lineEvaluator(tree, curve.field())) {}

  std::vector<CurveOperator> run() {
    for (const SyntaxTree& given : tree_.given) {
      values_.push_back(CurveEvaluation(given, curve_, y_).run()[0]);
    }
    for (auto first = tree_.nodes.begin(), last = first; last != tree_.nodes.end(); ++last) {
      if (last->kind != Node::Kind::Result) {
        continue;
      }
      if (last->value != 0) {
        throw InputError(R"(the option "homogeneous" does not work on a curve)");
      }
      for (; first != last; ++first) {
        step(first);
      }
      values_.push_back(pop());
      ++first;
    }
    return {values_.begin() + std::ssize(tree_.given), values_.end()};
  }

private:
  /// A part without y waits as its first node, until it meets one with y.
  struct Part {
    Position first;
    Position last;
    std::optional<CurveOperator> value;
  };

  void step(const Position& at) {
    using enum Node::Kind;
    checkpoint();
    const auto value = static_cast<Index>(at->value);
    const Index operands = at->kind < Negate ? 0 : at->kind < Add ? 1 : 2;
    if (at->kind == Value || (at->kind == Constant && value == y_)) {
      stack_.push_back({at, at + 1, at->kind == Value ? values_[value] : CurveOperator::y(curve_)});
    } else if (operands == 0) {
      stack_.push_back({at, at + 1, std::nullopt});
    } else if (std::none_of(stack_.end() - operands, stack_.end(),
                            [](const Part& part) { return part.value.has_value(); })) {
      stack_.erase(stack_.end() - operands + 1, stack_.end());
      stack_.back().last = at + 1;
    } else {
      stack_.push_back({at, at + 1, applied(at->kind, value, pop())});
    }
  }

  CurveOperator pop() {
    Part part = std::move(stack_.back());
    stack_.pop_back();
    return part.value ? std::move(*part.value) : CurveOperator(curve_, line_(part.first, part.last));
  }

  CurveOperator applied(Node::Kind kind, Index value, const CurveOperator& right) {
    const auto derivative = [&] { return CurveOperator(curve_, pow(Operator::d(curve_.field()), value)) * right; };
    switch (kind) {
      using enum Node::Kind;
    case Negate:
      return -right;
    case Invert:
      if (right.order() != 0) {
        failAt(tree_.text, value,
               right.isZero() ? "division by zero on the curve" : "only an operator of order 0 has an inverse");
      }
      return right.inverse();
    case Power:
      return pow(right, value, tree_.isCommutative);
    case Differentiate:
      return derivative();
    case DifferentiateFunction:
      return derivative()[0];
    case Add:
      return pop() + right;
    default:
      return value == 1 ? right * pop() : pop().times(right, tree_.isCommutative);
    }
  }

  const SyntaxTree& tree_;
  const CurveField& curve_;
  Index y_;
  LineEvaluator line_;
  std::vector<Part> stack_;
  std::vector<CurveOperator> values_;
};

} // namespace

RingNames namesOver(const CurveField& curve, const Names& names) {
  RingNames all = namesOver(curve.field(), names);
  all.constants.push_back(all.foreign.empty() ? "y" : all.foreign[0]);
  std::erase(all.foreign, all.constants.back());
  return all;
}

std::vector<CurveOperator> readOnCurve(std::string_view text, const CurveField& curve, const Names& names,
                                       const Options& options, bool takesSeveral) {
  const RingNames all = namesOver(curve, names);
  const SyntaxTree tree = parse(text, all, options, takesSeveral);
  if (tree.isCommutative && tree.isInTheta) {
    throw InputError(R"(on a curve, the option "commutative" does not work with Euler's operator)");
  }
  std::vector<CurveOperator> results = CurveEvaluation(tree, curve, std::ssize(all.constants) - 1).run();
  passWarningsOn(tree);
  return results;
}

} // namespace priccati::internal
