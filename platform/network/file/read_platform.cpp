#include "read_platform.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <optional>

#include <fmt/core.h>

#include "attachments.hpp"
#include "formats/text/numbers.hpp"
#include "formats/text/read_text.hpp"
#include "formats/text/words.hpp"
#include "platform/network/engine.hpp"
#include "zones.hpp"

namespace rewire::platform {

namespace {

/// SimGrid takes a few kilobytes for each.
constexpr double most_cluster_hosts = 2'000'000;

/// SimGrid's parser wants just this, and the first tag may share its line.
constexpr std::string_view platform_prolog =
    R"(<?xml version="1.0"?><!DOCTYPE platform SYSTEM "https://simgrid.org/simgrid.dtd">)";

/// Without its unit. If there is none, that is left for SimGrid to say.
std::optional<double> leading_number(std::string_view text) {
  const std::string copy(text);
  char* end = nullptr;
  const double number = std::strtod(copy.c_str(), &end);
  return end == copy.c_str() ? std::nullopt : std::optional(number);
}

/// Of a list such as "0-9,12".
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

/// Empty if there is nothing against its bandwidths and latencies.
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

void refuse_unsupported(const XmlElement& element, const Description& description) {
  const auto refuse = [&](const std::string& cause) {
    throw InputError(description.at(element.line), cause);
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

void warn_of_ignored_attributes(XmlElement& root, Description& description) {
  bool has_warned = false;
  root.for_each([&](const XmlElement& element) {
    if (element.name == "cluster" && element.get("sharing_policy") == "FATPIPE") {
      description.warnings.push_back(
          description.at(element.line)
              .says("SimGrid ignores FATPIPE as a cluster's sharing_policy: its links are shared"));
    }
    if (has_warned || element.name != "peer" || !(leading_number(element.get("lat")) > 0)) return;
    has_warned = true;
    description.warnings.push_back(
        description.at(element.line)
            .says("SimGrid ignores a peer's lat; give it as the third coordinate, in ms"));
  });
}

/// SimGrid 3.32 would leave out all but the first without a word.
void require_one_top_zone(const XmlElement& root, const Description& description) {
  std::size_t zones = 0;
  for (const XmlElement& child : root.children) {
    if (formats::is_one_of(child.name, {"host", "peer", "cabinet"})) {
      throw InputError(description.at(child.line), "a <" + child.name + "> must be in a <zone>");
    }
    if (formats::is_one_of(child.name, {"zone", "AS", "cluster"}) && ++zones > 1) {
      throw InputError(description.at(child.line),
                       fmt::format("no route can lead to '{}', a second zone at the top; put "
                                   "both in one <zone>, with a <zoneRoute> between them",
                                   child.get("id")));
    }
  }
  if (zones == 0) throw InputError(description.at(root.line), "the platform has no host");
}

/// None reaches SimGrid. Returns the folders that hold profiles, to which "path" adds.
std::vector<std::filesystem::path> take_settings(XmlElement& root, Description& description) {
  const std::filesystem::path home = description.path.parent_path();
  std::vector<std::filesystem::path> folders = {home};
  const auto is_config = [](const XmlElement& child) { return child.name == "config"; };
  for (const XmlElement& config : root.children) {
    if (!is_config(config)) continue;
    for (const XmlElement& setting : config.children) {
      if (setting.name != "prop") {
        throw InputError(description.at(setting.line), "a <config> holds only <prop>");
      }
      const std::string_view name = setting.get("id");
      const std::string_view value = setting.get("value");
      if (name == "path") {
        folders.insert(folders.end(), {home / value, value});
      } else if (!engine_has_setting(fmt::format("{}:{}", name, value))) {
        description.warnings.push_back(
            description.at(setting.line)
                .says(
                    fmt::format("the setting {} = {} is overridden: rewire sets SimGrid up itself",
                                name, formats::excerpt(value))));
      }
    }
  }
  std::erase_if(root.children, is_config);
  folders.emplace_back(".");
  return folders;
}

}  // namespace

Description read_platform(const std::filesystem::path& path) {
  if (path.extension() == ".so" || path.extension() == ".dylib") {
    throw InputError({path}, "a platform must be an XML file; compiled ones are not loaded");
  }
  Description description;
  description.path = path;
  const auto [text, note] = formats::read_text(path, {});
  // What follows the ";" is advice on topology.encoding, and a platform declares its own.
  if (!note.empty()) description.warnings.push_back(note.substr(0, note.rfind(';')));
  XmlElement root = formats::read_xml_tree(text, path.string());
  if (root.name != "platform") {
    throw InputError(description.at(root.line),
                     "a SimGrid platform starts with <platform>, not <" + root.name + ">");
  }
  root.for_each([&](const XmlElement& element) { refuse_unsupported(element, description); });
  require_one_top_zone(root, description);
  warn_of_ignored_attributes(root, description);
  take_attachments(root, take_settings(root, description), description);
  study_zones(root, description);
  root.for_each([](XmlElement& element) {
    // SimGrid's DTD has this default, but its parser does not.
    if (element.name == "link" && element.get("latency").empty()) element.set("latency", "0s");
  });
  description.text = std::string(platform_prolog) + xml_text(root);
  return description;
}

}  // namespace rewire::platform
