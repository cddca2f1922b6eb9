// The interpreter's type `diffop`.
#pragma once

namespace priccati::plugin {

/// Does nothing the second time.
void registerDiffop();

} // namespace priccati::plugin
