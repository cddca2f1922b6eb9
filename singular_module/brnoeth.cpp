#include "brnoeth.hpp"

#include <array>
#include <sstream>

#include "core/child_process.hpp"
#include "text/reader.hpp"

#include "call.hpp"
#include "values.hpp"

namespace priccati::plugin {

namespace {

constexpr char failureMark = '!';

std::string& firstError() {
  static std::string message;
  return message;
}

/// brnoeth.lib and the libraries under it take short names for their own variables and parameters.
void hideUsersNames() {
  for (idhdl each = basePack->idroot; each != nullptr; each = IDNEXT(each)) {
    const bool isLibrarys = IDTYP(each) == PACKAGE_CMD || IDTYP(each) == CRING_CMD ||
                            (IDTYP(each) == PROC_CMD && std::string_view(IDID(each)).size() > 1);
    if (IDLEV(each) == 0 && !isLibrarys) {
      IDID(each) = omStrDup("@hidden");
      each->id_i = 0;
    }
  }
}

void enterPlaneRing(Index prime) {
  std::array<char*, 2> names{omStrDup("x"), omStrDup("y")};
  auto* orders = static_cast<rRingOrder_t*>(omAlloc0(3 * sizeof(rRingOrder_t)));
  auto* firsts = static_cast<int*>(omAlloc0(3 * sizeof(int)));
  auto* lasts = static_cast<int*>(omAlloc0(3 * sizeof(int)));
  orders[0] = ringorder_dp;
  orders[1] = ringorder_C;
  firsts[0] = 1;
  lasts[0] = 2;
  idhdl handle = enterid(omStrDup("@priccatiPlane"), 0, RING_CMD, &basePack->idroot, FALSE);
  IDRING(handle) = rDefault(static_cast<int>(prime), 2, names.data(), 3, orders, firsts, lasts);
  rSetHdl(handle);
}

/// Runs in the child. Returns the basis as text, or the mark and the first error.
std::string askInterpreter(const RiccatiEquation& equation, const RiemannRochRequest& request) {
  WerrorS_callback = [](const char* message) { firstError() = firstError().empty() ? message : firstError(); };
  hideUsersNames();
  enterPlaneRing(equation.functions().field().characteristic());
  const Basering ring;
  sleftv argument;
  argument.Init();
  listOf(ring.toPoly(equation.functions().curve()), ring.toPoly(equation.rightSide().numerator),
         ring.toPoly(equation.rightSide().denominator), integerValue(request.divisors),
         integerValue(request.changeCoordinates ? 1 : 0), integerValue(request.seed))
      .moveInto(&argument);
  idhdl library = basePack->idroot->get("Priccati", 0);
  idhdl procedure = library == nullptr ? nullptr : IDPACKAGE(library)->idroot->get("riemannRochBasis", 0);
  if (procedure == nullptr || iiMake_proc(procedure, IDPACKAGE(library), &argument) != 0 ||
      iiRETURNEXPR.Typ() != STRING_CMD) {
    return failureMark + firstError();
  }
  return static_cast<const char*>(iiRETURNEXPR.Data());
}

/// The text lists numerators and denominators in turn, each closed by a comma.
std::vector<Quotient> readBasis(const std::string& text, const Field& field) {
  const auto read = [&](const std::string& entry) {
    return readOperator(entry, field, {"x", "y", "", {}}, Products::Commutative).numerator();
  };
  std::vector<Quotient> basis;
  std::istringstream entries(text);
  for (std::string numerator, denominator;
       std::getline(entries, numerator, ',') && std::getline(entries, denominator, ',');) {
    basis.push_back({read(numerator), read(denominator)});
  }
  return basis;
}

} // namespace

RiemannRochSpace riemannRochByBrnoeth(const RiccatiEquation& equation, const RiemannRochRequest& request) {
  const std::chrono::seconds limit(limits().brillNoetherSeconds);
  const ChildResult result = runInChild([&] { return askInterpreter(equation, request); }, limit);
  if (result.outcome == ChildResult::Outcome::TimedOut) {
    throw LimitError("brnoeth.lib gave no Riemann-Roch space within the limit of " + std::to_string(limit.count()) +
                     " s, which diffopLimit(\"brillnoether\", seconds) raises" + std::string(defaultMethodAdvice));
  }
  if (result.outcome == ChildResult::Outcome::Crashed) {
    return {{}, "it crashed"};
  }
  if (result.text.starts_with(failureMark)) {
    return {{}, "it raised the error: " + result.text.substr(1)};
  }
  return {readBasis(result.text, equation.functions().field()), {}};
}

} // namespace priccati::plugin
