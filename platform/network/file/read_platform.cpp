#include "read_platform.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <optional>

#include <fmt/core.h>

#include "formats/text/numbers.hpp"
#include "formats/text/read_text.hpp"
#include "formats/text/words.hpp"
#include "platform/network/engine.hpp"

namespace rewire::platform {

namespace {

/// SimGrid takes a few kilobytes of memory for each host.
constexpr double most_cluster_hosts = 2'000'000;

/// SimGrid's parser requires exactly this prolog. The first tag may share its line.
constexpr std::string_view platform_prolog =
    R"(<?xml version="1.0"?><!DOCTYPE platform SYSTEM "https://simgrid.org/simgrid.dtd">)";

/// The number before a unit. If there is none, SimGrid is left to complain.
std::optional<double> leading_number(std::string_view text) {
  const std::string copy(text);
  char* end = nullptr;
  const double number = std::strtod(copy.c_str(), &end);
  return end == copy.c_str() ? std::nullopt : std::optional(number);
}

/// Counts the hosts in a cluster's list of numbers, such as "0-9,12".
double count_radicals(std::string_view list) {
  double count = 0;
  while (!list.empty()) {
    const std::string_view range = list.substr(0, list.find(','));
    const double first = leading_number(range).value_or(0);
    count +=
        std::max(0.0, leading_number(range.substr(range.find('-') + 1)).value_or(0) - first) + 1;
    list.remove_prefix(std::min(range.size() + 1, list.size()));
  }
  return count;
}

/// Says what is wrong with the element's bandwidths and latencies. Empty if nothing is.
std::string fault_of_links(const XmlElement& element) {
  for (const auto& [attribute, value] : element.attributes) {
    const bool is_bandwidth = formats::is_one_of(
        attribute, {"bandwidth", "bw", "bw_in", "bw_out", "bb_bw", "loopback_bw", "limiter_link"});
    if (!is_bandwidth &&
        !formats::is_one_of(attribute, {"latency", "lat", "bb_lat", "loopback_lat"}))
      continue;
    const double number = leading_number(value).value_or(1);
    if (!std::isfinite(number) || number < 0 || (is_bandwidth && number == 0)) {
      return fmt::format("has {}={}, but a {}", attribute, formats::excerpt(value),
                         is_bandwidth ? "bandwidth must be a number above 0"
                                      : "latency must be a number from 0 up");
    }
  }
  for (const std::string link : {"bb", "loopback"}) {
    const bool is_made =
        link == "loopback" || formats::is_one_of(element.get("topology"), {"", "FLAT"});
    if (is_made && leading_number(element.get(link + "_lat")) > 0 &&
        element.get(link + "_bw").empty())
      return fmt::format("has {0}_lat but no {0}_bw, which makes a link with a bandwidth of 0",
                         link);
  }
  return "";
}

void refuse_unsupported(const XmlElement& element, const ParsedPlatform& parsed) {
  const auto refuse = [&](const std::string& cause) {
    throw InputError(parsed.at(element.line), cause);
  };
  if (formats::is_one_of(element.name, {"actor", "process"})) {
    refuse("actors are not supported in a platform; rewire places its own");
  }
  if (element.get("sharing_policy") == "WIFI" ||
      formats::lower_case(element.get("routing")) == "wifi") {
    refuse("Wi-Fi links and zones are not supported");
  }
  if (formats::is_one_of(element.name, {"zone", "AS"}) &&
      !formats::is_one_of(
          formats::lower_case(element.get("routing")),
          {"full", "floyd", "dijkstra", "dijkstracache", "cluster", "vivaldi", "none"})) {
    refuse(formats::excerpt(element.get("routing")) + " is no kind of routing: there are Full, " +
           "Floyd, Dijkstra, DijkstraCache, Cluster, Vivaldi and None");
  }
  std::string fault = fault_of_links(element);
  if (count_radicals(element.get("radical")) > most_cluster_hosts) {
    fault = fmt::format("has more than {:.0f} hosts", most_cluster_hosts);
  }
  for (std::string_view rest = element.get("coordinates"); !formats::trimmed(rest).empty();) {
    const std::string_view word = formats::take_word(rest);
    if (!formats::parse_number(word))
      fault = "has the coordinate " + formats::excerpt(word) + ", which is not a number";
  }
  if (!fault.empty()) refuse(fmt::format("{} '{}' {}", element.name, element.get("id"), fault));
}

void warn_of_ignored_attributes(XmlElement& root, ParsedPlatform& parsed) {
  bool has_warned = false;
  root.for_each([&](const XmlElement& element) {
    if (element.name == "cluster" && element.get("sharing_policy") == "FATPIPE") {
      parsed.warn(element.line,
                  "SimGrid ignores FATPIPE as a cluster's sharing_policy: its links are shared");
    }
    if (has_warned || element.name != "peer" || !(leading_number(element.get("lat")) > 0)) return;
    has_warned = true;
    parsed.warn(element.line,
                "SimGrid ignores a peer's lat; give it as the third coordinate, in ms");
  });
}

/// SimGrid 3.32 would silently leave out all zones at the top but the first.
void require_one_top_zone(const XmlElement& root, const ParsedPlatform& parsed) {
  std::size_t zones = 0;
  for (const XmlElement& child : root.children) {
    if (formats::is_one_of(child.name, {"host", "peer", "cabinet"})) {
      throw InputError(parsed.at(child.line), "a <" + child.name + "> must be in a <zone>");
    }
    if (formats::is_one_of(child.name, {"zone", "AS", "cluster"}) && ++zones > 1) {
      refuse_at(parsed.at(child.line),
                "no route can lead to '{}', a second zone at the top; put both in one <zone>, with "
                "a <zoneRoute> between them",
                child.get("id"));
    }
  }
  if (zones == 0) refuse_at(parsed.at(root.line), "the platform has no host");
}

/// Removes the <config>, so that no setting reaches SimGrid. Returns the folders for profiles.
std::vector<std::filesystem::path> take_settings(XmlElement& root, ParsedPlatform& parsed) {
  const std::filesystem::path home = parsed.path.parent_path();
  std::vector<std::filesystem::path> folders = {home};
  const auto is_config = [](const XmlElement& child) { return child.name == "config"; };
  for (const XmlElement& config : root.children) {
    if (!is_config(config)) continue;
    for (const XmlElement& setting : config.children) {
      if (setting.name != "prop") {
        refuse_at(parsed.at(setting.line), "a <config> holds only <prop>");
      }
      const std::string_view name = setting.get("id");
      const std::string_view value = setting.get("value");
      if (name == "path") {
        folders.insert(folders.end(), {home / value, value});
      } else if (!engine_has_setting(fmt::format("{}:{}", name, value))) {
        parsed.warn(setting.line,
                    fmt::format("the setting {} = {} is overridden: rewire sets SimGrid up itself",
                                name, formats::excerpt(value)));
      }
    }
  }
  std::erase_if(root.children, is_config);
  folders.emplace_back(".");
  return folders;
}

}  // namespace

ParsedPlatform read_platform(const std::filesystem::path& path) {
  if (path.extension() == ".so" || path.extension() == ".dylib") {
    refuse_at({path}, "a platform must be an XML file; compiled ones are not loaded");
  }
  ParsedPlatform parsed;
  parsed.path = path;
  const auto [text, note] = formats::read_text(path, {});
  // What follows the ";" is advice on topology.encoding, and a platform declares its own.
  if (!note.empty()) parsed.warnings.push_back(note.substr(0, note.rfind(';')));
  XmlElement root = formats::read_xml_tree(text, path.string());
  if (root.name != "platform") {
    throw InputError(parsed.at(root.line),
                     "a SimGrid platform starts with <platform>, not <" + root.name + ">");
  }
  root.for_each([&](const XmlElement& element) { refuse_unsupported(element, parsed); });
  require_one_top_zone(root, parsed);
  warn_of_ignored_attributes(root, parsed);
  take_profiles(root, take_settings(root, parsed), parsed);
  settle_zones(root, parsed);
  root.for_each([](XmlElement& element) {
    // SimGrid's DTD has this default, but its parser does not.
    if (element.name == "link" && element.get("latency").empty()) element.set("latency", "0s");
  });
  parsed.text = std::string(platform_prolog) + xml_text(root);
  return parsed;
}

}  // namespace rewire::platform
