#include "substitution.hpp"

#include "priccati/fields.hpp"

namespace priccati::plugin {

namespace {

/// A string names a constant of the operator's own field, which the basering may lack.
std::string nameOf(leftv given, const Basering& ring) {
  return given->Typ() == STRING_CMD ? toText(given, "a name") : toString(toDiffOp(given, ring), ring.names());
}

} // namespace

Value substituted(const std::vector<leftv>& arguments) {
  if (arguments.size() < 3 || arguments.size() % 2 == 0) {
    throw InputError("the call is subst(L, name, value, ...)");
  }
  const Basering ring;
  const NamedOperator* stored = arguments[0]->Typ() == diffopType() ? storedIn(arguments[0]->Data()) : nullptr;
  NamedOperator op = stored != nullptr ? *stored : NamedOperator{toDiffOp(arguments[0], ring), ring.names()};
  for (std::size_t k = 1; k < arguments.size(); k += 2) {
    const std::string name = nameOf(arguments[k], ring);
    if (arguments[k]->Typ() != STRING_CMD) {
      op = {inRing(op, ring), ring.names()};
    }
    if (name != op.names.generator) {
      throw InputError("subst gives a value to a constant of the field, and `" + name.substr(0, 60) + "` is none",
                       name == op.names.x ? Error::Remedy::Substitute : Error::Remedy::None);
    }
    const DiffOp value = toDiffOp(arguments[k + 1], ring);
    op = {constantsOf(op.value) == Constants::rationals() ? op.value : embed(op.value, value, op.names), ring.names()};
  }
  return diffopValue({inRing(op, ring), ring.names()});
}

} // namespace priccati::plugin
