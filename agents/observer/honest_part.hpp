#pragma once

#include "agents/result_sink.hpp"

namespace rewire::agents {

/// `whole` has the figures of the snapshot's graph, which serve where nobody lies.
HonestPart measure_honest_part(const Snapshot& snapshot, const Sample& whole);

}  // namespace rewire::agents
