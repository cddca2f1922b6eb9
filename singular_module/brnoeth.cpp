#include "brnoeth.hpp"

#include <array>

#include "values.hpp"

namespace priccati::plugin {

namespace {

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

/// brnoeth.lib is right only with Singular's default options.
void resetUsersOptions() {
  si_opt_1 = 0;
  si_opt_2 = 0;
  Kstd1_deg = 0;
  Kstd1_mu = 0;
  traceit = 0;
  si_echo = 0;
}

void enterPlaneRing(std::int64_t prime) {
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

} // namespace

std::vector<Quotient> riemannRochByBrnoeth(const RiemannRochRequest& request) {
  WerrorS_callback = [](const char* message) { firstError() = firstError().empty() ? message : firstError(); };
  hideUsersNames();
  resetUsersOptions();
  enterPlaneRing(request.curve.constants().characteristic());
  const Basering ring;
  sleftv argument;
  argument.Init();
  listOf(ring.toPoly(request.curve), ring.toPoly(request.rightSide.numerator),
         ring.toPoly(request.rightSide.denominator), integerValue(request.divisors),
         integerValue(request.changeCoordinates ? 1 : 0), integerValue(request.seed))
      .moveInto(&argument);
  idhdl library = basePack->idroot->get("Priccati", 0);
  idhdl procedure = library == nullptr ? nullptr : IDPACKAGE(library)->idroot->get("riemannRochBasis", 0);
  if (procedure == nullptr || iiMake_proc(procedure, IDPACKAGE(library), &argument) != 0 ||
      iiRETURNEXPR.Typ() != LIST_CMD) {
    throw Error("brnoeth.lib: " + firstError());
  }
  auto* parts = static_cast<lists>(iiRETURNEXPR.Data());
  std::vector<Quotient> basis;
  for (int k = 0; k < parts->nr; k += 2) {
    basis.push_back({numerator(fromPolynomial(&parts->m[k], ring)), numerator(fromPolynomial(&parts->m[k + 1], ring))});
  }
  return basis;
}

} // namespace priccati::plugin
