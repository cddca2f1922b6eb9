#include "priccati/systems.hpp"

#include "api/access.hpp"
#include "connection/curvature.hpp"
#include "factor/systems.hpp"
#include "rational/systems.hpp"
#include "text/reader.hpp"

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

template <class F>
internal::BasicRationalMatrix<PolyOver<F>> unwrapMatrix(const F& field, const RationalMatrix& matrix) {
  const Index width = widthOf(matrix.numerator);
  std::vector<PolyOver<F>> entries;
  for (const auto& row : matrix.numerator) {
    for (const Polynomial& entry : row) {
      entries.push_back(inX(field, entry, "an entry of the matrix"));
    }
  }
  return {{std::move(entries), width}, inX(field, matrix.denominator, "the denominator")};
}

template <class P> RationalMatrix wrapMatrix(const internal::BasicRationalMatrix<P>& matrix) {
  RationalMatrix result{std::vector<std::vector<Polynomial>>(matrix.numerator.rows()), wrap(matrix.denominator)};
  for (Index at = 0; at < std::ssize(matrix.numerator.entries()); ++at) {
    result.numerator[at / matrix.numerator.columns()].push_back(wrap(matrix.numerator.entries()[at]));
  }
  return result;
}

template <class P> BlockForm wrapForm(const internal::BasicBlockForm<P>& form) {
  return {wrapMatrix(form.change), wrapMatrix(form.system), {form.sizes.begin(), form.sizes.end()}};
}

} // namespace

RationalMatrix overCommonDenominator(const std::vector<std::vector<DiffOp>>& entries) {
  const Index width = widthOf(entries);
  return with(entries[0][0], [&]<class P>(const internal::BasicOperator<P>& first) {
    std::vector<internal::BasicRationalVector<P>> functions;
    for (const auto& row : entries) {
      for (const DiffOp& entry : row) {
        if (entry.order() > 0) {
          throw InputError("an entry of the matrix has positive order, and must be a rational function");
        }
        const auto& f = over(first.field(), entry);
        functions.push_back(internal::BasicRationalVector<P>::of({f.numerator()[0]}, f.denominator()));
      }
    }
    const auto flat = internal::BasicRationalMatrix<P>::fromColumns(functions, 1);
    return wrapMatrix<P>({{flat.numerator.entries(), width}, flat.denominator});
  });
}

RationalMatrix readSystem(std::string_view text, const Constants& constants, const Names& names,
                          const std::vector<std::string>& options) {
  std::vector<std::vector<DiffOp>> rows;
  with(constants, [&](const auto& field) {
    for (auto& row : internal::readMatrix(text, field, names, options)) {
      rows.push_back(wrap(std::move(row)));
    }
  });
  return overCommonDenominator(rows);
}

RationalMatrix pCurvature(const DiffOp& op) {
  const auto whole = modP(op).primitive();
  if (op.order() == 0) {
    throw InputError("an operator of order 0 has no p-curvature matrix");
  }
  return wrapMatrix(curvature(internal::Connection::ofOperator(whole)));
}

BlockForm triangularize(const RationalMatrix& system) {
  return with(system.denominator,
              [&](const auto& h) { return wrapForm(triangularize(unwrapMatrix(h.field(), system))); });
}

BlockForm decompose(const RationalMatrix& system) {
  return with(system.denominator, [&](const auto& h) { return wrapForm(decompose(unwrapMatrix(h.field(), system))); });
}

} // namespace priccati
