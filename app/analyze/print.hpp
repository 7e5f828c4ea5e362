#pragma once

#include <string>

#include "findings.hpp"

namespace rewire::app {

/// The findings as text for people. The notes are left out, as they go to stderr.
std::string findings_text(const Findings& findings);

std::string findings_json(const Findings& findings);

}  // namespace rewire::app
