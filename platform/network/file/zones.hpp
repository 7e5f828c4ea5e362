#pragma once

#include "description.hpp"

namespace rewire::platform {

/// Notes in the description how each zone routes, and where its members stand. Where SimGrid would
/// crash or hang on a zone's kind of routing, the tree gets an equivalent one.
void study_zones(XmlElement& root, Description& description);

}  // namespace rewire::platform
