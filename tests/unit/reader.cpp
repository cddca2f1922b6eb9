#include "property.hpp"

namespace {

std::string normalised(std::string_view text, const Options& options = {}) {
  return toString(readOperator(text, Field(101), {"x", "D", "", {"x3", "w"}}, options));
}

} // namespace

TEST_CASE("pasted forms", "[reader]") {
  const auto* text = GENERATE("x^2*D^2 + 3*x*D - 1", "x**2*Dx**2 + 3*x*Dx - 1", "x2D2+3xD-1", "(x*D + 1)^2 - 2",
                              "\uFEFFL = x^2*D^2\r\n\t+ 3*x*D\r\n- 1\r\n", "L_1 := x^2*D^2 + 10\\\n  4*x*D \u2212 1:",
                              "x\u00B2\u2202x\u00B2 + 3x\u00B7\u2202 \u2013 1", "x^{2} D^{2}\u00A0+ 3 x D - 1;\n",
                              "x^(4)/x^2*D^2 + 6/2*x*D + -(+1)", "x^2*D^2 + 3*x*D + 1009999999999999999999999999");
  CHECK(normalised(text) == "x^2*D^2 + 3*x*D - 1");
}

TEST_CASE("products, signs and powers", "[reader]") {
  CHECK(normalised("D*x") == "x*D + 1");
  CHECK(normalised("D/x") == "1/x*D - 1/x^2");
  CHECK(normalised("Dx*x + D/x", {"commutative"}) == "(x^2+1)/x*D");
  CHECK(normalised("(D + x)^2", {"commutative"}) == "D^2 + 2*x*D + x^2");
  CHECK(normalised("-x^2") == "-x^2");
  CHECK(normalised("2^-1*x^(-2)") == "-50/x^2");
  CHECK(normalised("x(1-x)D") == "(-x^2+x)*D");
  CHECK(normalised("0") == "0");
}

TEST_CASE("one syntax tree serves every field", "[reader]") {
  const SyntaxTree tree = parse("D*x/7 + 100000000000000000000", {});
  CHECK(toString(evaluate<Poly>(tree, Field(3))[0]) == "x*D - 1");
  CHECK(toString(evaluate<Poly>(tree, Field(5))[0]) == "-2*x*D - 2");
  CHECK_THROWS_WITH(evaluate<Poly>(tree, Field(7)), Contains("column 4: division by zero"));
}

TEST_CASE("an alias never hides the ring's own short form", "[reader]") {
  const Names swapped{"D", "x", "", {}};
  CHECK(toString(readOperator("Dx", Field(101), swapped), swapped) == "D*x");
}

TEST_CASE("a bad text is refused with its position and cause", "[reader]") {
  const auto [text, message] = GENERATE(table<std::string, std::string>({
      {" \n", "empty"},
      {"x +* D", "line 1, column 4: expected a number, a name or `(`, but found the character `*`"},
      {"x\r\n + y", "line 2, column 4: unknown name `y`"},
      {"x3*D", "unknown name `x3`"},
      {"x1*D", "unknown name `x1`"},
      {"exp(x)", "unknown name `exp`"},
      {"(x + 1", "closing parenthesis"},
      {"(x + 1}", "closing parenthesis"},
      {"x + 1)", "without an opening one"},
      {"0.5*D", "decimal point"},
      {"D/202", "characteristic 101"},
      {"1/(D+1)", "order 1"},
      {"x^(1/2)", "one integer"},
      {"x^2^3", "power of a power"},
      {"D - x\nD + 1", "line 2, column 1: expected +"},
      {"1 000*D", "expected +"},
      {"D; x", "after the closing `;`"},
      {"x = D", "character `=`"},
      {"\xFF\xFE\x44", "UTF-16"},
      {"D \x96 x", "byte 150"},
  }));
  CHECK_THROWS_WITH(normalised(text), Contains(message));
}

TEST_CASE("a text past a limit is refused", "[reader]") {
  const auto text = GENERATE(as<std::string>(), "x^1000000000", "D^100000000", "(x*D + 1)^100000", "(1/x)^999999999999",
                             "D^100/(x^20000+x+1)", std::string(1001, '(') + "D");
  CHECK_THROWS_AS(normalised(text), LimitError);
  CHECK(normalised(std::string(1000, '(') + "D" + std::string(1000, ')')) == "D");
}
