#pragma once

#include <filesystem>
#include <vector>

#include "parsed_platform.hpp"

namespace rewire::platform {

/// Moves every profile out of the tree and into `parsed`. Files are looked for in the `folders`, in
/// turn. Throws InputError, also for a profile that turns a host or a link off.
void take_profiles(XmlElement& root, const std::vector<std::filesystem::path>& folders,
                   ParsedPlatform& parsed);

}  // namespace rewire::platform
