#pragma once

#include "agents/result_sink.hpp"
#include "formats/text/output_file.hpp"

namespace rewire {

/// Writes two of the user's ids a line, and no header. An id that a reader would split, or take for
/// a comment, stands in double quotes, with "" for a quote. Isolated nodes do not appear.
void write_edge_list(formats::OutputFile& out, const agents::Snapshot& snapshot);

/// Writes every node under the user's id, with the attribute `fiedler`. An edge that has an owner
/// holds that node's id in the attribute `owner`.
void write_graphml(formats::OutputFile& out, const agents::Snapshot& snapshot);

}  // namespace rewire
