#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "formats/graphs/formats.hpp"

namespace rewire::test {

formats::Topology graph_from(std::string_view text, formats::GraphFileSettings settings = {});

/// Spells a graph as "a-b b-c d": the edges in order, then the nodes without any.
std::string spelled(const formats::Topology& topology);

/// Spells the position of each node, as in "plane 1,2 none".
std::string spelled_positions(const formats::Topology& topology);

/// The graph as `spelled` gives it, or "error: " and the message.
std::string read_graph(std::string_view text, const formats::GraphFileSettings& settings = {});

std::string joined(const std::vector<std::string>& notes);

/// The message of the InputError that `action` throws; empty if there is none.
template <class Action>
std::string refusal(Action action) {
  try {
    action();
  } catch (const InputError& error) {
    return error.what();
  }
  return "";
}

/// Fails the test, showing both, unless `text` holds `part`.
void check_holds(const std::string& text, std::string_view part);

}  // namespace rewire::test
