#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "formats/input_error.hpp"
#include "formats/text/xml_tree.hpp"
#include "profile.hpp"

namespace rewire::platform {

using formats::XmlElement;

/// What a profile changes.
enum class Quantity : std::uint8_t { bandwidth, latency, link_state, host_state, speed };

struct AttachedProfile {
  /// The name of a link or a host.
  std::string owner;
  Quantity quantity{};
  /// Null for a host's speed, on which no simulated result depends.
  std::shared_ptr<const Profile> profile;
  Origin origin;
};

/// How a zone finds the routes among its members.
enum class Routing : std::uint8_t {
  listed,     ///< each is written out, or missing
  searched,   ///< Floyd and Dijkstra
  star,       ///< each member's own links
  vivaldi,    ///< a star, plus distances
  generated,  ///< a <cluster>, which has them all
};

/// A SimGrid platform file, split into what SimGrid loads and what rewire handles itself.
struct ParsedPlatform {
  std::filesystem::path path;
  /// The XML for SimGrid, without settings or profiles. Each tag is on its line of the file.
  std::string text;
  std::vector<AttachedProfile> profiles;
  std::vector<std::filesystem::path> named_files;
  std::vector<std::string> warnings;
  /// How each zone routes, by its name.
  std::map<std::string, Routing> routing;
  /// An error message for each host that lacks a route to or from its zone's gateway. SimGrid would
  /// take that part of a route to cost nothing.
  std::map<std::string, std::string> gateway_gaps;
  /// The line of each host and zone that has a tag of its own.
  std::map<std::string, std::size_t> lines;

  Origin at(std::size_t line) const { return {path.string(), line}; }
  void warn(std::size_t line, const std::string& note) { warnings.push_back(at(line).says(note)); }
};

// Two steps of read_platform have a file each.

/// Moves every profile out of the tree and into `parsed`. Files are looked for in the `folders`, in
/// turn. Throws InputError, also for a profile that turns a host or a link off.
void take_profiles(XmlElement& root, const std::vector<std::filesystem::path>& folders,
                   ParsedPlatform& parsed);

/// Records how each zone routes, and the lines of its members. A kind of routing on which SimGrid
/// would crash or hang is replaced in the tree by an equivalent one.
void settle_zones(XmlElement& root, ParsedPlatform& parsed);

}  // namespace rewire::platform
