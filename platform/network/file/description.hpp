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
enum class Trait : std::uint8_t { bandwidth, latency, link_state, host_state, speed };

struct Attachment {
  /// The name of a link or a host.
  std::string owner;
  Trait trait{};
  /// Null for a speed, on which nothing depends here.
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

/// A SimGrid platform file, parted into what SimGrid loads and what rewire sees to itself.
struct Description {
  std::filesystem::path path;
  /// For SimGrid: without settings or profiles. Each tag is on the line that it has in the file.
  std::string text;
  std::vector<Attachment> attachments;
  std::vector<std::filesystem::path> named_files;
  std::vector<std::string> warnings;
  /// By the zone's name.
  std::map<std::string, Routing> routing;
  /// For each host whose way into or out of its zone is left out, the words for that. SimGrid
  /// would take that part of a route to be free.
  std::map<std::string, std::string> missing_legs;
  /// Of the hosts and zones that have a tag of their own.
  std::map<std::string, std::size_t> lines;

  Origin at(std::size_t line) const { return {path.string(), line}; }
};

}  // namespace rewire::platform
