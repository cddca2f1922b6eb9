// Recognises a print in two dimensions, which would otherwise read as another operator.
#pragma once

#include <string_view>

namespace priccati::internal {

/// Whether the number at the offset starts a line of exponents, each just above and behind a factor of the next line.
bool startsExponentLine(std::string_view text, std::size_t offset);
/// Whether three or more minus signs at the offset have something both above and below them.
bool startsFractionBar(std::string_view text, std::size_t offset);

} // namespace priccati::internal
