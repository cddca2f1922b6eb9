// The options of the reader, from their words.
#pragma once

#include "text/parser.hpp"
#include "text/vocabulary.hpp"

namespace priccati::internal {

struct ParsedOptions {
  bool isCommutative = false;
  /// Whether the user has said how to read, and needs no warning.
  bool choosesProducts = false;
  bool isEuler = false;
  bool makesHomogeneous = false;
  Bindings bindings;
  /// For each name that is bound to a `Value`, its index in `given`.
  std::map<std::string, Index, std::less<>> values;
  std::vector<SyntaxTree> given;
};

ParsedOptions parseOptions(const Options& options, const RingNames& names);

} // namespace priccati::internal
