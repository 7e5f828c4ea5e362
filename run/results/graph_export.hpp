#pragma once

#include <iosfwd>

#include "agents/result_sink.hpp"

namespace rewire {

/// Two of the user's ids a line, and no header. An id that a reader would split, or take for a
/// comment, stands in double quotes, with "" for a quote. Isolated nodes do not appear.
void write_edge_list(std::ostream& out, const agents::Snapshot& snapshot);

/// Every node under the user's id, with the attribute `fiedler`. An edge that has an owner holds
/// that node's id in the attribute `owner`.
void write_graphml(std::ostream& out, const agents::Snapshot& snapshot);

}  // namespace rewire
