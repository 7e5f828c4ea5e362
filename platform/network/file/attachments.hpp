#pragma once

#include <filesystem>
#include <vector>

#include "description.hpp"

namespace rewire::platform {

/// Moves every profile out of the tree and into the description. Files are looked for in the
/// `folders`, in turn. Throws InputError, also for a profile that turns a host or a link off.
void take_attachments(XmlElement& root, const std::vector<std::filesystem::path>& folders,
                      Description& description);

}  // namespace rewire::platform
