// The procedures of priccati.lib. Each checks and converts its arguments, calls the library, and converts the result.
#pragma once

#include <span>
#include <string_view>

#include "singular.hpp"

namespace priccati::plugin {

/// Whether `diffopPlain` may call it.
bool isProcedure(std::string_view name);
/// Throws on an unknown name and on wrong arguments.
Value callProcedure(std::string_view name, std::span<sleftv> arguments);

} // namespace priccati::plugin
