#pragma once

#include <filesystem>

#include "parsed_platform.hpp"

namespace rewire::platform {

/// Reads a SimGrid platform and the profiles that it names. It needs no engine. Throws InputError,
/// also for what SimGrid would load but rewire cannot honour.
ParsedPlatform read_platform(const std::filesystem::path& path);

}  // namespace rewire::platform
