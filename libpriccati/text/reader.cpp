#include "text/reader.hpp"

#include <variant>

#include "polynomial/term_sum.hpp"

namespace priccati::internal {

namespace {

template <class P> class Evaluation {
  using Operator = BasicOperator<P>;
  using Element = typename P::Element;

  /// c x^i D^j. Keeping these sparse makes a long expanded polynomial take linear time.
  struct Monomial {
    Element c;
    Index i = 0;
    Index j = 0;
  };
  /// A sum whose monomials are added in place.
  struct Sum {
    TermSum<P> monomials;
    Operator rest;
  };
  using Value = std::variant<Monomial, Sum, Operator>;

public:
  Evaluation(const SyntaxTree& tree, typename P::Field field, Products products)
      : tree_(tree), field_(std::move(field)), commutative_(products == Products::Commutative) {}

  Operator run() {
    for (const Node& node : tree_.nodes) {
      checkpoint();
      stack_.push_back(valueOf(node));
    }
    return toOperator(pop());
  }

private:
  Value pop() {
    Value value = std::move(stack_.back());
    stack_.pop_back();
    return value;
  }

  Value valueOf(const Node& node) {
    switch (node.kind) {
    case Node::Kind::Number:
      return Monomial{field_(node.value)};
    case Node::Kind::LongNumber:
      return Monomial{field_.fromDigits(tree_.longNumbers[node.value])};
    case Node::Kind::X:
      return Monomial{field_(1), 1, 0};
    case Node::Kind::D:
      return Monomial{field_(1), 0, 1};
    case Node::Kind::Generator:
      return generator();
    case Node::Kind::Negate:
      return negated(pop());
    case Node::Kind::Invert:
      return inverted(pop(), node.value);
    case Node::Kind::Power:
      return raised(pop(), node.value);
    case Node::Kind::Add:
    case Node::Kind::Multiply:
      break;
    }
    Value right = pop();
    return node.kind == Node::Kind::Add ? added(pop(), std::move(right)) : multiplied(pop(), std::move(right));
  }

  Monomial generator() const {
    if constexpr (std::is_same_v<P, Poly>) {
      return {field_.generator()};
    } else {
      throw InputError("the text names a generator, and Q has none");
    }
  }

  Monomial checkedMonomial(Element c, double i, double j) const {
    requireSize(size::polynomials(j, i, field_.degree()), "the operator");
    return {std::move(c), static_cast<Index>(i), static_cast<Index>(j)};
  }

  Operator toOperator(Value value) const {
    if (const auto* monomial = std::get_if<Monomial>(&value)) {
      BasicPolyOperator<P> op(field_);
      op.addTerm(monomial->c, monomial->i, monomial->j);
      return Operator(std::move(op));
    }
    if (auto* sum = std::get_if<Sum>(&value)) {
      return sum->rest + Operator::ofSymbol(std::move(sum->monomials).total());
    }
    return std::get<Operator>(std::move(value));
  }

  Value negated(Value value) const {
    if (auto* monomial = std::get_if<Monomial>(&value)) {
      monomial->c = -monomial->c;
      return value;
    }
    return -toOperator(std::move(value));
  }

  Value added(Value left, Value right) const {
    auto* sum = std::get_if<Sum>(&left);
    if (sum == nullptr) {
      return added(added(Sum{{field_, "the operator"}, Operator(field_)}, std::move(left)), std::move(right));
    }
    if (const auto* term = std::get_if<Monomial>(&right)) {
      sum->monomials.add(term->c, term->i, term->j);
    } else {
      sum->rest = sum->rest + toOperator(std::move(right));
    }
    return left;
  }

  Value multiplied(Value left, Value right) const {
    const auto* a = std::get_if<Monomial>(&left);
    const auto* b = std::get_if<Monomial>(&right);
    if (a != nullptr && b != nullptr && (commutative_ || a->j == 0 || b->i == 0)) {
      return checkedMonomial(a->c * b->c, static_cast<double>(a->i + b->i), static_cast<double>(a->j + b->j));
    }
    const Operator u = toOperator(std::move(left));
    const Operator v = toOperator(std::move(right));
    if (!commutative_) {
      return u * v;
    }
    requireSize(size::product(shapeOf(u), shapeOf(v), 0, 0), "the product");
    return Operator::ofSymbol(u.symbol() * v.symbol());
  }

  Value inverted(Value value, std::size_t offset) const {
    const Operator divisor = toOperator(std::move(value));
    if (divisor.isZero()) {
      const Index p = field_.characteristic();
      failAt(tree_.text, offset,
             p == 0 ? "division by zero" : "division by zero in characteristic " + std::to_string(p),
             p == 0 ? Remedy::None : Remedy::ReduceFromRationals);
    }
    if (divisor.order() > 0) {
      failAt(tree_.text, offset,
             "division by an operator of order " + std::to_string(divisor.order()) + "; only order 0 has an inverse");
    }
    if (divisor.degreeX() == 0) {
      return Monomial{divisor.numerator()[0][0].inverse()};
    }
    return divisor.inverse();
  }

  Value raised(Value value, Index n) const {
    if (const auto* a = std::get_if<Monomial>(&value); a != nullptr && (commutative_ || a->i == 0 || a->j == 0)) {
      return checkedMonomial(a->c.pow(n), size::table(a->i, n), size::table(a->j, n));
    }
    const Operator base = toOperator(std::move(value));
    return commutative_ ? Operator::ofSymbol(pow(base.symbol(), n)) : pow(base, n);
  }

  const SyntaxTree& tree_;
  typename P::Field field_;
  bool commutative_;
  std::vector<Value> stack_;
};

} // namespace

template <class P>
BasicOperator<P> evaluate(const SyntaxTree& tree, const typename P::Field& field, Products products) {
  return Evaluation<P>(tree, field, products).run();
}

template Operator evaluate<Poly>(const SyntaxTree&, const Field&, Products);
template QOperator evaluate<QPoly>(const SyntaxTree&, const Rationals&, Products);

} // namespace priccati::internal
