#include "api/access.hpp"
#include "polynomial/flint.hpp"
#include "polynomial/term_sum.hpp"

namespace priccati {

using namespace api;
using internal::Element;
using internal::Field;
using internal::Index;

namespace {

Element toElement(const Coordinates& coordinates, const Field& field) {
  internal::Words words(std::max(std::ssize(coordinates), field.degree()));
  std::ranges::transform(coordinates, words.begin(), [&](std::int64_t c) { return field.modulus().fromInteger(c); });
  if (std::ssize(words) > field.degree()) {
    const Field prime = field.primeField();
    words = (internal::Poly(prime, std::move(words)) % internal::Poly(prime, field.minpoly())).words();
  }
  return {field, std::move(words)};
}

Element toElement(const mpq_class& number, const Field& field) {
  const auto residue = [&](mpz_srcptr n) { return field(static_cast<Index>(mpz_fdiv_ui(n, field.characteristic()))); };
  const Element denominator = residue(number.get_den_mpz_t());
  if (denominator.isZero()) {
    throw InputError("division by zero in characteristic " + std::to_string(field.characteristic()));
  }
  return residue(number.get_num_mpz_t()) / denominator;
}

} // namespace

const internal::Poly& api::inX(const Field& field, const Polynomial& f, const std::string& what) {
  if (f.degreeY() > 0) {
    throw InputError(what + " must be a polynomial in x alone");
  }
  return over(field, f)[0];
}

Constants::Constants(const FiniteField& field) : Constants(wrap(internal::checkedField(field.prime, field.minpoly))) {}

std::int64_t Constants::characteristic() const { return value_->inner.characteristic(); }
bool Constants::operator==(const Constants& other) const { return value_->inner == unwrap(other); }

std::vector<std::int64_t> Constants::minpoly() const {
  return {value_->inner.minpoly().begin(), value_->inner.minpoly().end()};
}

Polynomial::Polynomial(const Constants& constants, const std::vector<Term>& terms)
    : Polynomial(collect(constants, [&terms, at = terms.begin()](Term& term) mutable {
        if (at == terms.end()) {
          return false;
        }
        term = *at++;
        return true;
      })) {}

Polynomial Polynomial::collect(const Constants& constants, const std::function<bool(Term&)>& next) {
  const Field& field = unwrap(constants);
  internal::TermSum<internal::Poly> sum(field, "the polynomial");
  for (Term term; next(term);) {
    if (term.i < 0 || term.j < 0) {
      throw InputError("a term of a polynomial has a negative exponent");
    }
    sum.add(std::visit([&](const auto& number) { return toElement(number, field); }, term.coefficient), term.i, term.j);
  }
  return wrap(std::move(sum).total());
}

Constants Polynomial::constants() const { return wrap(value_->inner.field()); }
std::int64_t Polynomial::degreeX() const { return value_->inner.degreeX(); }
std::int64_t Polynomial::degreeY() const { return value_->inner.degreeY(); }
Polynomial Polynomial::operator[](std::int64_t j) const { return wrap(value_->inner[j]); }

std::vector<Term> Polynomial::terms() const {
  std::vector<Term> all;
  forEachTerm([&](const Term& term) { all.push_back(term); });
  return all;
}

void Polynomial::forEachTerm(const std::function<void(const Term&)>& visit) const {
  const Field& field = value_->inner.field();
  Term term;
  for (term.j = 0; term.j <= degreeY(); ++term.j) {
    const internal::Poly& row = value_->inner[term.j];
    for (term.i = 0; term.i < row.length(); ++term.i) {
      internal::checkpoint();
      if (!field.isZero(row.at(term.i))) {
        std::get<Coordinates>(term.coefficient).assign(row.at(term.i), row.at(term.i + 1));
        visit(term);
      }
    }
  }
}

Polynomial Polynomial::operator-() const { return wrap(-value_->inner); }
Polynomial Polynomial::operator+(const Polynomial& other) const { return wrap(value_->inner + beside(*this, other)); }
Polynomial Polynomial::operator*(const Polynomial& other) const {
  internal::requireSize(internal::size::product(shapeOf(value_->inner), shapeOf(unwrap(other)), 0, 0), "the product");
  return wrap(value_->inner * beside(*this, other));
}

bool Polynomial::operator==(const Polynomial& other) const { return value_->inner == beside(*this, other); }

DiffOp toOperator(const Polynomial& numerator) { return wrap(internal::Operator::ofSymbol(unwrap(numerator))); }

DiffOp toOperator(const Polynomial& numerator, const Polynomial& denominator) {
  const internal::Poly& divisor = inX(unwrap(numerator).field(), denominator, "the denominator");
  if (divisor.isZero()) {
    throw InputError("division by zero");
  }
  return wrap(internal::Operator(internal::PolyOperator::ofSymbol(unwrap(numerator)), divisor));
}

Polynomial numerator(const DiffOp& op) { return wrap(unwrap(op).numerator().symbol()); }
Polynomial denominator(const DiffOp& op) { return wrap(unwrap(op).denominator()); }
Constants constantsOf(const DiffOp& op) { return wrap(unwrap(op).field()); }

} // namespace priccati
