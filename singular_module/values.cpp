#include <limits>

#include "values.hpp"

#include "coefficients.hpp"

namespace priccati::plugin {

namespace {

[[noreturn]] void wrongType(leftv value, const std::string& expected) {
  if (value->Typ() == 0 && value->name != nullptr) {
    throw InputError("`" + std::string(value->name) + "` is undefined");
  }
  throw InputError("expected " + expected + ", but got a value of type " + Tok2Cmdname(value->Typ()));
}

std::string describe(const Constants& constants, const Names& names) {
  if (constants.characteristic() == 0) {
    return "Q";
  }
  std::string text = "F_" + std::to_string(constants.characteristic());
  std::vector<Term> terms;
  for (const std::int64_t c : constants.minpoly()) {
    terms.push_back({Coordinates{c}, std::ssize(terms)});
  }
  if (terms.size() > 2) {
    text += "[" + names.generator + "]/(" + toString(toOperator(Polynomial(constants, terms)), {names.generator}) + ")";
  }
  return text;
}

/// An `int` or a `bigint`.
mpz_class bigInteger(leftv value) {
  if (value->Typ() == INT_CMD) {
    return static_cast<int>(reinterpret_cast<std::intptr_t>(value->Data()));
  }
  return toInteger(static_cast<number>(value->Data()), coeffs_BIGINT);
}

DiffOp fromStored(const NamedOperator* stored, const Basering& ring) {
  if (stored == nullptr) {
    return ring.constant(0);
  }
  if (constantsOf(stored->value) != ring.constants()) {
    throw InputError(
        "the diffop belongs to another field: it is over " + describe(constantsOf(stored->value), stored->names) +
        ", and the basering is over " + describe(ring.constants(), ring.names()) + "; switch back with setring, or " +
        (constantsOf(stored->value).characteristic() == 0 ? "take it mod p with diffopReduce"
                                                          : "read the operator's text again in this ring"));
  }
  return stored->value;
}

DiffOp convert(leftv value, const Basering& ring, const std::string& expected) {
  switch (value->Typ()) {
  case INT_CMD:
  case BIGINT_CMD:
    return ring.constant(mpq_class(bigInteger(value)));
  case NUMBER_CMD:
    return ring.fromNumber(static_cast<number>(value->Data()));
  case POLY_CMD:
    return ring.fromPoly(static_cast<poly>(value->Data()));
  case BUCKET_CMD:
    sBucketCanonicalize(static_cast<sBucket_pt>(value->Data()));
    return ring.fromPoly(sBucketPeek(static_cast<sBucket_pt>(value->Data())));
  default:
    if (value->Typ() != diffopType()) {
      wrongType(value, expected);
    }
    return fromStored(storedIn(value->Data()), ring);
  }
}

} // namespace

int& diffopType() {
  static int type = 0;
  return type;
}

const NamedOperator* storedIn(const void* data) {
  return data == nullptr ? nullptr : static_cast<const Shared*>(data)->get();
}

DiffOp fromPolynomial(leftv value, const Basering& ring) { return convert(value, ring, "a poly"); }

DiffOp toDiffOp(leftv value, const Basering& ring) {
  if (value->Typ() == STRING_CMD) {
    return readOperator(static_cast<const char*>(value->Data()), ring.constants(), ring.names());
  }
  return convert(value, ring, "a diffop, or a poly, number, int, bigint or string that converts to one");
}

std::int64_t toInteger(leftv value, std::string_view what) {
  if (value->Typ() != INT_CMD && value->Typ() != BIGINT_CMD) {
    wrongType(value, "an int as " + std::string(what));
  }
  const mpz_class n = bigInteger(value);
  if (mpz_sizeinbase(n.get_mpz_t(), 2) > 62) {
    throw LimitError(std::string(what) + " is too large: the limit is 2^62");
  }
  return n.get_si();
}

std::string toText(leftv value, std::string_view what) {
  if (value->Typ() != STRING_CMD) {
    wrongType(value, "a string as " + std::string(what));
  }
  return static_cast<const char*>(value->Data());
}

Value diffopValue(NamedOperator op) {
  return {diffopType(), new Shared(std::make_shared<const NamedOperator>(std::move(op)))};
}

Value integerValue(std::int64_t n) {
  if (n > std::numeric_limits<int>::max()) {
    return {BIGINT_CMD, n_Init(n, coeffs_BIGINT)};
  }
  return {INT_CMD, reinterpret_cast<void*>(n)}; // NOLINT(performance-no-int-to-ptr): how Singular keeps an int
}

Value intvecValue(const std::vector<std::int64_t>& entries) {
  auto* result = new intvec(static_cast<int>(entries.size()));
  for (int i = 0; i < result->length(); ++i) {
    (*result)[i] = static_cast<int>(entries[i]);
  }
  return {INTVEC_CMD, result};
}

Value matrixValue(const std::vector<std::vector<Polynomial>>& rows, const Basering& ring) {
  Value result(MATRIX_CMD, mpNew(static_cast<int>(rows.size()), static_cast<int>(rows[0].size())));
  poly* next = static_cast<matrix>(result.data())->m;
  for (const auto& row : rows) {
    for (const Polynomial& entry : row) {
      *next++ = ring.toPoly(entry).release<poly>();
    }
  }
  return result;
}

Value listValue(std::vector<Value> entries) {
  auto* list = static_cast<lists>(omAllocBin(slists_bin));
  list->Init(static_cast<int>(entries.size()));
  for (int i = 0; i < std::ssize(entries); ++i) {
    entries[i].moveInto(&list->m[i]);
  }
  return {LIST_CMD, list};
}

char* copyForSingular(const std::string& text) {
  ::operator delete(::operator new(text.size()));
  return omStrDup(text.c_str());
}

Value stringValue(const std::string& text) { return {STRING_CMD, copyForSingular(text)}; }

} // namespace priccati::plugin
