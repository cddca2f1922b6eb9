// Equations in every way that the systems bracket and space them. A text gives its own operator or an error.
#include "property.hpp"

namespace {

class EquationWriter {
public:
  enum class System { Maple, Mathematica, Python, Latex };

  explicit EquationWriter(System system)
      : system_(system), x_(oneOf({"x", "x", "t", "z"})), y_(oneOf({"y", "f", "u", "h"})) {}

  /// One derivative may be taken at something other than the variable.
  std::string equation(const KOperator& op, Index strayOrder = -1, const std::string& stray = "") {
    std::string sum;
    for (Index j = op.order(); j >= 0; --j) {
      std::string argument = j == strayOrder ? stray : "x";
      std::ranges::replace(argument, 'x', x_[0]);
      std::string c = toString(KOperator(op[j]), {x_});
      c = c == x_ && randomIndex(0, 1) == 0 ? c : round(c);
      const std::string term = applied(j, argument);
      const std::string times = system_ == System::Latex         ? oneOf({" ", R"(\,)", R"( \cdot )"})
                                : system_ == System::Mathematica ? oneOf({" ", "*"})
                                                                 : "*";
      const bool isBefore = randomIndex(0, 2) == 0;
      sum.append(sum.empty() ? "" : " + ").append(isBefore ? term : c).append(times).append(isBefore ? c : term);
    }
    return sum + (system_ == System::Mathematica ? " == 0" : " = 0");
  }

private:
  static std::string oneOf(std::initializer_list<std::string> choices) {
    return choices.begin()[randomBelow(choices.size())];
  }
  static std::string gap() { return oneOf({"", "", "", " "}); }

  std::string round(const std::string& inner) const {
    const bool isSized = system_ == System::Latex && randomIndex(0, 1) == 0;
    return (isSized ? R"(\left()" : "(") + gap() + inner + gap() + (isSized ? R"(\right))" : ")");
  }
  std::string call(const std::string& inner) const {
    return system_ == System::Mathematica                       ? gap() + "[" + inner + "]"
           : system_ == System::Latex && randomIndex(0, 3) == 0 ? "{" + round(inner) + "}"
                                                                : gap() + round(inner);
  }
  std::string grouped(std::string text) const {
    for (Index k = randomIndex(-2, 2); k > 0; --k) {
      text =
          system_ == System::Latex && randomIndex(0, 1) == 0 ? std::string("{").append(text).append("}") : round(text);
    }
    return text;
  }

  /// A derivative without its argument.
  std::string function(Index order) const {
    if (order == 0) {
      return randomIndex(0, 5) == 0 ? grouped(y_) : y_;
    }
    const Index outer = randomIndex(0, 2) == 0 ? randomIndex(1, order) : order;
    const std::string n = std::to_string(outer);
    const std::string inner = function(order - outer);
    const auto repeated = [&](const std::string& part) {
      std::string all;
      for (Index k = 0; k < outer; ++k) {
        all += part;
      }
      return all;
    };
    switch (system_) {
    case System::Maple:
      return grouped((outer == 1 ? oneOf({"D", "D", "D[1]"}) : oneOf({"(D@@" + n + ")", "`@@`(D," + n + ")"})) +
                     call(inner));
    case System::Mathematica:
      return grouped(oneOf({inner + repeated("'"), "Derivative[" + n + "][" + inner + "]"}));
    case System::Python:
      return grouped("D[0" + repeated(", 0").substr(3) + "]" + call(inner));
    default:
      const std::string base = inner == y_ ? y_ : "{" + inner + "}";
      return grouped(oneOf({inner + repeated("'"), base + "^{" + repeated(R"(\prime )") + "}", base + "^{(" + n + ")}",
                            inner == y_ && outer < 3 ? "\\" + repeated("d") + "ot " + y_ : inner + repeated("'"),
                            inner == y_ ? R"(\frac{d^)" + n + y_ + "}{d" + x_ + "^" + n + "}" : inner + repeated("'"),
                            (outer == 1 ? R"(\mathrm{D})" : "D^{(" + n + ")}") + round(inner)}));
    }
  }

  std::string applied(Index order, const std::string& argument) const {
    if (order == 0 || randomIndex(0, 3) > 0) {
      return grouped(function(order) + call(argument));
    }
    const std::string inner = applied(order - 1, argument);
    return grouped(system_ == System::Mathematica ? "D[" + inner + ", " + x_ + "]"
                   : system_ == System::Latex     ? round(R"(\frac{d}{d)" + x_ + "} " + inner)
                                                  : "diff(" + inner + ", " + x_ + ")");
  }

  System system_;
  std::string x_;
  std::string y_;
};

std::optional<KOperator> readOrRefuse(const std::string& text) {
  try {
    return overQ(text);
  } catch (const InputError&) {
    return std::nullopt;
  }
}

} // namespace

TEST_CASE("an equation gives its own operator or an error, however it is bracketed", "[reader]") {
  Index all = 0;
  Index read = 0;
  forSeeds(1500, [&] {
    const KOperator op = randomKOperator(randomIndex(1, 4), randomIndex(0, 1)) +
                         pow(overQ("D"), 5) * KOperator(KPoly(Scalar(randomIndex(0, 1))));
    const KOperator plain = randomIndex(0, 1) == 0 ? op : overQ("x*D^2 + x*D + x");
    const std::string text = EquationWriter(static_cast<EquationWriter::System>(all++ % 4)).equation(plain);
    INFO(text);
    if (const std::optional<KOperator> value = readOrRefuse(text)) {
      CHECK(*value == plain);
      ++read;
    }
  });
  // About one text in ten is ambiguous. Which are drawn depends on the compiler's order of evaluation.
  CHECK(read > all * 17 / 20);
}

TEST_CASE("a function that is taken anywhere but at the variable is refused", "[reader]") {
  const auto* stray = GENERATE("0", "1", "-1/2", "x + 1", "2*x", "-x", "x^2");
  Index round = 0;
  forSeeds(200, [&] {
    const std::string text = EquationWriter(static_cast<EquationWriter::System>(round++ % 4))
                                 .equation(overQ("x*D^3 + D^2 + 2*D + x + 1"), randomIndex(0, 3), stray);
    INFO(text);
    CHECK_THROWS_AS(overQ(text), InputError);
  });
}
