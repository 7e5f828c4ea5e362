#include "version.hpp"

namespace rewire {

std::string_view version() { return REWIRE_VERSION; }

}  // namespace rewire
