// The entry point of the dynamic module. priccati.lib reaches everything through `priccatiInvoke(name, arguments)`.
#include "diffop_type.hpp"

#include "call.hpp"
#include "procedures.hpp"

namespace {

BOOLEAN invoke(leftv result, leftv arguments) {
  static constexpr std::array<short, 3> signature{2, STRING_CMD, LIST_CMD};
  if (iiCheckTypes(arguments, signature.data(), 1) == 0) {
    return TRUE;
  }
  const std::string_view name = static_cast<const char*>(arguments->Data());
  auto* list = static_cast<lists>(arguments->next->Data());
  return priccati::plugin::guardedCall(name, [&] {
    priccati::plugin::requireDiffop();
    priccati::plugin::callProcedure(name, {list->m, static_cast<std::size_t>(list->nr + 1)}).moveInto(result);
  });
}

} // namespace

extern "C" __attribute__((visibility("default"))) int SI_MOD_INIT(priccati_module)(SModulFunctions* functions) {
  priccati::plugin::registerDiffop();
  functions->iiAddCproc(currPack->libname != nullptr ? currPack->libname : "", "priccatiInvoke", TRUE, invoke);
  priccati::plugin::guardedCall("priccati.lib", priccati::plugin::requireDiffop);
  return MAX_TOK;
}
