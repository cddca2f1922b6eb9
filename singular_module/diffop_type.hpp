// The interpreter's type `diffop`.
#pragma once

namespace priccati::plugin {

/// Does nothing the second time, or if the name is taken.
void registerDiffop();
/// Throws an `InputError` if it was taken.
void requireDiffop();

} // namespace priccati::plugin
