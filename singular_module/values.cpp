#include <limits>

#include "text/printer.hpp"
#include "text/reader.hpp"

#include "values.hpp"

namespace priccati::plugin {

namespace {

[[noreturn]] void wrongType(leftv value, const std::string& expected) {
  if (value->Typ() == 0 && value->name != nullptr) {
    throw InputError("`" + std::string(value->name) + "` is undefined");
  }
  throw InputError("expected " + expected + ", but got a value of type " + Tok2Cmdname(value->Typ()));
}

std::string describe(const Field& field, const Names& names) {
  std::string text = "F_" + std::to_string(field.characteristic());
  if (field.degree() > 1) {
    const Operator minpoly(Poly(field.primeField(), field.minpoly()));
    text += "[" + names.generator + "]/(" + toString(minpoly, {names.generator, "", "", {}}) + ")";
  }
  return text;
}

/// An `int` or a `bigint`.
class BigInteger {
public:
  explicit BigInteger(leftv value) {
    if (value->Typ() == INT_CMD) {
      mpz_init_set_si(&value_, static_cast<int>(reinterpret_cast<std::intptr_t>(value->Data())));
    } else {
      auto* n = static_cast<number>(value->Data());
      n_MPZ(&value_, n, coeffs_BIGINT);
    }
  }
  ~BigInteger() { mpz_clear(&value_); }
  BigInteger(const BigInteger&) = delete;
  BigInteger& operator=(const BigInteger&) = delete;

  mpz_srcptr get() const { return &value_; }

private:
  __mpz_struct value_{};
};

} // namespace

int& diffopType() {
  static int type = 0;
  return type;
}

const NamedOperator* storedIn(const void* data) {
  return data == nullptr ? nullptr : static_cast<const Shared*>(data)->get();
}

Fraction toFraction(leftv value, const Basering& ring) {
  const Field& field = ring.field();
  switch (value->Typ()) {
  case INT_CMD:
  case BIGINT_CMD:
    return Fraction(Poly(field(static_cast<Index>(mpz_fdiv_ui(BigInteger(value).get(), field.characteristic())))));
  case NUMBER_CMD:
    return ring.fromNumber(static_cast<number>(value->Data()));
  case POLY_CMD:
    return ring.fromPoly(static_cast<poly>(value->Data()));
  case BUCKET_CMD:
    sBucketCanonicalize(static_cast<sBucket_pt>(value->Data()));
    return ring.fromPoly(sBucketPeek(static_cast<sBucket_pt>(value->Data())));
  default:
    if (value->Typ() != diffopType()) {
      wrongType(value, "a poly");
    }
    return toOperator(value, ring).symbol();
  }
}

Operator toOperator(leftv value, const Basering& ring) {
  const int type = value->Typ();
  if (type == STRING_CMD) {
    return readOperator(static_cast<const char*>(value->Data()), ring.field(), ring.names());
  }
  if (type == INT_CMD || type == BIGINT_CMD || type == NUMBER_CMD || type == POLY_CMD || type == BUCKET_CMD) {
    return Operator(toFraction(value, ring));
  }
  if (type != diffopType()) {
    wrongType(value, "a diffop, or a poly, number, int, bigint or string that converts to one");
  }
  const NamedOperator* stored = storedIn(value->Data());
  if (stored == nullptr) {
    return Operator(Poly(ring.field()));
  }
  if (stored->value.field() != ring.field()) {
    throw InputError("the diffop belongs to another field: it is over " +
                     describe(stored->value.field(), stored->names) + ", and the basering is over " +
                     describe(ring.field(), ring.names()) +
                     "; switch back with setring, or read the operator's text again in this ring");
  }
  return stored->value;
}

std::int64_t toInteger(leftv value, std::string_view what) {
  if (value->Typ() != INT_CMD && value->Typ() != BIGINT_CMD) {
    wrongType(value, "an int as " + std::string(what));
  }
  const BigInteger n(value);
  if (mpz_sizeinbase(n.get(), 2) > 62) {
    throw LimitError(std::string(what) + " is too large: the limit is 2^62");
  }
  return mpz_get_si(n.get());
}

std::string toText(leftv value, std::string_view what) {
  if (value->Typ() != STRING_CMD) {
    wrongType(value, "a string as " + std::string(what));
  }
  return static_cast<const char*>(value->Data());
}

Value diffopValue(Operator op, const Basering& ring) {
  return {diffopType(), new Shared(std::make_shared<const NamedOperator>(NamedOperator{std::move(op), ring.names()}))};
}

Value diffopsValue(std::vector<Operator> operators, const Basering& ring) {
  std::vector<Value> entries;
  entries.reserve(operators.size());
  for (Operator& op : operators) {
    entries.push_back(diffopValue(std::move(op), ring));
  }
  return listValue(std::move(entries));
}

Value integerValue(std::int64_t n) {
  if (n > std::numeric_limits<int>::max()) {
    return {BIGINT_CMD, n_Init(n, coeffs_BIGINT)};
  }
  return {INT_CMD, reinterpret_cast<void*>(n)}; // NOLINT(performance-no-int-to-ptr): how Singular keeps an int
}

Value intvecValue(const std::vector<Index>& entries) {
  auto* result = new intvec(static_cast<int>(entries.size()));
  for (int i = 0; i < result->length(); ++i) {
    (*result)[i] = static_cast<int>(entries[i]);
  }
  return {INTVEC_CMD, result};
}

Value matrixValue(const PolyMatrix& entries, const Basering& ring) {
  Value result(MATRIX_CMD, mpNew(static_cast<int>(entries.rows()), static_cast<int>(entries.columns())));
  for (Index at = 0; at < std::ssize(entries.entries()); ++at) {
    Value entry = ring.toPoly(entries.entries()[at]);
    static_cast<matrix>(result.data())->m[at] = static_cast<poly>(std::exchange(entry.data(), nullptr));
  }
  return result;
}

Value listValue(std::vector<Value> entries) {
  auto* list = static_cast<lists>(omAllocBin(slists_bin));
  list->Init(static_cast<int>(entries.size()));
  for (Index i = 0; i < std::ssize(entries); ++i) {
    entries[i].moveInto(&list->m[i]);
  }
  return {LIST_CMD, list};
}

} // namespace priccati::plugin
