#pragma once

#include <string>

#include "summary.hpp"

namespace rewire {

/// The workload's lines of the printed summary. The run must have a workload.
std::string workload_text(const RunSummary& summary);

}  // namespace rewire
