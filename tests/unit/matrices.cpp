// Matrices as the systems write them.
#include "property.hpp"

namespace {

std::string entriesOf(std::string_view text, const Options& options = {}) {
  std::string all;
  for (const auto& row : readMatrix(text, Rationals(), {}, options)) {
    for (const KOperator& entry : row) {
      all += toString(entry) + (&entry == &row.back() ? "; " : ", ");
    }
  }
  return all;
}

} // namespace

TEST_CASE("one matrix in every notation", "[reader]") {
  // clang-format off
  const auto* text = GENERATE(
      "{{0, 1/x}, {-x + 1, -1/2}}", "Out[2]= {{0, x^(-1)},\r\n {1 - x, -1/2}} // MatrixForm", "A = MatrixForm[{{0, 1/x}, (* [ *) {1 - x, -1/2}}];",
      "> A := Matrix([[0, 1/x], [1-x, -1/2]]):", "Matrix(2,2,[[0,1/x],[1-x,-1/2]])", "<<0|1/x>, <1-x|-1/2>>", "<<0, 1-x>|<1/x, -1/2>>", "<0, 1/x; 1-x, -1/2>",
      "Matrix(2, 2, {(2, 2) = -1/2, (1, 2) = 1/x, (2, 1) = 1-\\\nx}, datatype = anything, storage = rectangular, order = Fortran_order, shape = [])",
      "sage: A = matrix(QQ['x'].fraction_field(), [[0, 1/x], [1 - x, -1/2]])", "matrix(SR, 2, 2, [0, 1/x, 1 - x, -1/2])", "matrix(2, [(0), (1/x), (1 - x), (-1/2)])",
      "matrix(K, 2, 2, {(0, 1): 1/x, (1, 0): 1 - x, (1, 1): -1/2}, sparse=True)", "[     0    1/x]\n[-x + 1   -1/2]\n", "[(0, 1/x), (-x + 1, -1/2)]",
      "\uFEFFsympy.Matrix([\n[    0, x**(-1)],\n[1 - x, Rational(-1, 2)],\n])", "A: matrix([0,1/x],[1-x,-1/2])$", "[0, 1/x; 1 - x, -1/2]", "[0 1/x; 1-x -1/2]",
      R"($A = \begin{pmatrix} 0 & \frac{1}{x} \\ 1 - x & -\frac12 \\ \end{pmatrix}.$)",
      "\\left(\\begin{array}{rr}\n0 & x^{-1} \\\\\n-x + 1 & -\\frac{1}{2}\n\\end{array}\\right)");
  // clang-format on
  INFO(text);
  CHECK(entriesOf(text) == "0, 1/x; -x+1, -1/2; ");
}

TEST_CASE("small, empty and named matrices", "[reader]") {
  CHECK(entriesOf("{{2 x}}") == "2*x; ");
  CHECK(entriesOf("[x + 1]") == "x+1; ");
  CHECK(entriesOf("Matrix(2, 2, {})") == "0, 0; 0, 0; ");
  CHECK(entriesOf(R"({{\[Epsilon]/t, 1}, {t, 0}})", {"t=x", "epsilon=2"}) == "2/x, 1; x, 0; ");
}

TEST_CASE("what is no square matrix of rational functions is refused", "[reader]") {
  const auto [text, message] = GENERATE(table<std::string, std::string>({
      {"", "empty"},
      {"{}", "no rows"},
      {"{{1, 2},\n {3}}", "line 2, column 3: the matrix is not square"},
      {"[1, 2]", "not square"},
      {"Matrix(2, 3, [1, 2, 3, 4, 5, 6])", "not square"},
      {"Matrix(3, 3, [[1, 2], [3, 4]])", "said to have 3 rows"},
      {"Matrix([[1, 2], [3, 4]], scan = columns)", "not read"},
      {"Matrix(2, 2, {(1, 3) = x})", "new place"},
      {"{{1, 2}, {, 4}}", "row 2, column 1"},
      {"{{1, D}, {3, 4}}", "row 1, column 2 has order 1"},
      {"{{1, {2, 3}}, {3, 4}}", "is a list"},
      {"{{1, 2},\n {3, eps}}", "line 2, column 6: unknown name `eps`"},
      {"{{1, 2}, {3, y = 0}}", "rational function"},
      {"{{1, 2}, {3, 4}", "one matrix"},
      {"1/x*{{1, 2}, {3, 4}}", "one matrix"},
      {"A := [[1]]; B := [[2]];", "one matrix"},
      {R"(\frac1x \begin{pmatrix} 1 \end{pmatrix})", "one matrix"},
      {R"(\begin{pmatrix} 1 \end{pmatrix} + \begin{pmatrix} 1 \end{pmatrix})", "one matrix"},
  }));
  INFO(text);
  CHECK_THROWS_WITH(entriesOf(text), Contains(message));
  CHECK_THROWS_AS(entriesOf("Matrix(100000, 100000, {})"), LimitError);
}

TEST_CASE("an entry that holds nothing is refused, even beside one that holds two", "[reader]") {
  for (const std::string_view text : {"{{1, 2}, {3, ~}}", "{{1, [2, 3]}, {4, :}}", R"({{1, \,}, {3, 4}})"}) {
    CHECK_THROWS_WITH(readMatrix(text, Rationals(), {}, {}), Contains("expected a rational function"));
  }
}
