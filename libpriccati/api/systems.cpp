#include "priccati/systems.hpp"

#include "api/access.hpp"
#include "connection/curvature.hpp"
#include "factor/systems.hpp"

namespace priccati {

using namespace api;
using internal::Index;

namespace {

template <class Entry> Index widthOf(const std::vector<std::vector<Entry>>& rows) {
  if (rows.empty() || rows[0].empty()) {
    throw InputError("the matrix is empty");
  }
  if (std::ranges::any_of(rows, [&](const auto& row) { return row.size() != rows[0].size(); })) {
    throw InputError("the rows of the matrix differ in length");
  }
  return std::ssize(rows[0]);
}

internal::RationalMatrix unwrapMatrix(const RationalMatrix& matrix) {
  const internal::Field& field = unwrap(matrix.denominator).field();
  const Index width = widthOf(matrix.numerator);
  internal::Polys entries;
  for (const auto& row : matrix.numerator) {
    for (const Polynomial& entry : row) {
      entries.push_back(inX(field, entry, "an entry of the matrix"));
    }
  }
  return {{std::move(entries), width}, inX(field, matrix.denominator, "the denominator")};
}

RationalMatrix wrapMatrix(const internal::RationalMatrix& matrix) {
  RationalMatrix result{std::vector<std::vector<Polynomial>>(matrix.numerator.rows()), wrap(matrix.denominator)};
  for (Index at = 0; at < std::ssize(matrix.numerator.entries()); ++at) {
    result.numerator[at / matrix.numerator.columns()].push_back(wrap(matrix.numerator.entries()[at]));
  }
  return result;
}

BlockForm wrapForm(const internal::BlockForm& form) {
  return {wrapMatrix(form.change), wrapMatrix(form.system), {form.sizes.begin(), form.sizes.end()}};
}

} // namespace

RationalMatrix overCommonDenominator(const std::vector<std::vector<DiffOp>>& entries) {
  const Index width = widthOf(entries);
  std::vector<internal::RationalVector> functions;
  for (const auto& row : entries) {
    for (const DiffOp& entry : row) {
      if (entry.order() > 0) {
        throw InputError("an entry of the matrix has positive order, and must be a rational function");
      }
      const internal::Operator& f = beside(entries[0][0], entry);
      functions.push_back(internal::RationalVector::of({f.numerator()[0]}, f.denominator()));
    }
  }
  const internal::RationalMatrix flat = internal::RationalMatrix::fromColumns(functions, 1);
  return wrapMatrix({{flat.numerator.entries(), width}, flat.denominator});
}

RationalMatrix pCurvature(const DiffOp& op) {
  const auto whole = unwrap(op).primitive();
  if (op.order() == 0) {
    throw InputError("an operator of order 0 has no p-curvature matrix");
  }
  return wrapMatrix(curvature(internal::Connection::ofOperator(whole)));
}

BlockForm triangularize(const RationalMatrix& system) { return wrapForm(triangularize(unwrapMatrix(system))); }
BlockForm decompose(const RationalMatrix& system) { return wrapForm(decompose(unwrapMatrix(system))); }

} // namespace priccati
