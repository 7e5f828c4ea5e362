#pragma once

#include "parsed_platform.hpp"

namespace rewire::platform {

/// Records how each zone routes, and the lines of its members. A kind of routing on which SimGrid
/// would crash or hang is replaced in the tree by an equivalent one.
void settle_zones(XmlElement& root, ParsedPlatform& parsed);

}  // namespace rewire::platform
