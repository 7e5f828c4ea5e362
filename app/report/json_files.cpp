#include "json_files.hpp"

#include <fstream>
#include <iterator>
#include <map>
#include <optional>
#include <set>
#include <utility>

#include <nlohmann/json.hpp>

#include "formats/input_error.hpp"
#include "formats/refuse.hpp"
#include "formats/text/numbers.hpp"
#include "run/results/summary.hpp"
#include "run/scenario/key_info.hpp"
#include "run/scenario/names.hpp"
#include "run/version.hpp"

namespace rewire::app::report {
namespace {

using Tree = nlohmann::ordered_json;

std::ifstream open_result_file(const std::filesystem::path& path) {
  std::ifstream file(path, std::ios::binary);
  if (!file || !std::filesystem::is_regular_file(path)) {
    throw InputError({path.string()}, "cannot open this file");
  }
  return file;
}

/// Runs `read`, and turns an error of the JSON library into an InputError at `origin`.
template <class Read>
auto read_at(const Origin& origin, const Read& read) {
  try {
    return read();
  } catch (const Tree::exception& error) {
    const std::string_view cause = error.what();
    refuse_at(origin, "the file is damaged:{}", cause.substr(cause.find(' ')));
  }
}

Tree read_versioned(const std::filesystem::path& path) {
  Tree tree = Tree::parse(open_result_file(path));
  if (const int format = tree.at("format"); format > file_format) {
    refuse_at({path.string()}, "format {} needs a newer rewire", format);
  }
  return tree;
}

Manifest manifest_of(const Tree& tree) {
  Manifest manifest;
  manifest.name = tree.at("name");
  manifest.seeds = tree.at("seeds").size();
  manifest.settings.resize(tree.at("settings").size());
  for (const Tree& setting : tree.at("settings"))
    manifest.goals.push_back(setting.value("goal", "never"));
  Tree keys = tree.at("keys");
  for (Tree& key : keys) {
    const std::string name = key.at("key");
    const KeyInfo info = describe_key(name);
    key["info"] = {{"label", info.label},
                   {"unit", unit_text(info.unit)},
                   {"symbol", info.symbol},
                   {"values_name_themselves", info.values_name_themselves}};
    std::map<std::string, std::size_t> places;
    for (const Tree& value : key.at("values")) places.emplace(value, places.size());
    for (std::size_t index = 0; index < manifest.settings.size(); ++index) {
      const Tree& values = tree.at("settings").at(index).at("values");
      const auto place = places.find(values.value(name, ""));
      manifest.settings[index].push_back(place != places.end() ? place->second : places.size());
    }
  }
  manifest.keys = Json::verbatim(keys.dump());
  for (const Tree& chart : tree.at("figures")) {
    Tree quantities = chart.value("more_y", Tree::array());
    quantities.push_back(chart.at("y"));
    if (chart.at("kind") == "scatter") quantities.push_back(chart.at("x"));
    for (const Tree& y : quantities) {
      if (chart.at("kind") == "curves") {
        manifest.listed_curves.emplace_back(chart.at("x"), y);
      } else {
        manifest.listed_metrics.push_back(y);
      }
    }
  }
  manifest.charts = Json::verbatim(tree.at("figures").dump());
  return manifest;
}

/// Finds a number in a trace line without parsing the line, since most lines are passed over. An id
/// cannot pose as a key, as its quotation marks are escaped.
std::optional<double> peek_number(std::string_view line, std::string_view quoted_key) {
  const std::size_t key = line.rfind(quoted_key);
  if (key == std::string_view::npos) return std::nullopt;
  line.remove_prefix(key + quoted_key.size());
  return formats::parse_number(line.substr(0, line.find_first_of(",}")));
}

struct TraceLine {
  std::size_t number = 0;
  std::string text;
};

/// The key is the time of sending. Lines with equal times keep the order of the file.
using TraceLines = std::multimap<double, TraceLine>;

Json trace_columns(const std::filesystem::path& path, const TraceLines& lines) {
  Tree columns;
  for (const char* key : {"type", "from", "to", "bytes", "sent", "delivered", "handshake"}) {
    columns[key] = Tree::array();
  }
  for (const auto& entry : lines) {
    read_at({path.string(), entry.second.number}, [&] {
      const Tree message = Tree::parse(entry.second.text);
      for (const auto& column : columns.items()) column.value().push_back(message.at(column.key()));
    });
  }
  return Json::verbatim(columns.dump());
}

/// Lines are not sorted by time, so what is earliest is known only at the end of the file.
class TraceExcerpt {
 public:
  explicit TraceExcerpt(double from_seconds) : from_(from_seconds) {}

  void add(double sent, std::size_t number, const std::string& text) {
    if (const auto handshake = peek_number(text, "\"handshake\":")) {
      add_step(*handshake, sent, {number, text});
    }
    if (sent < from_ || (until_ && sent >= *until_)) return;
    messages_.emplace(sent, TraceLine{number, text});
    if (messages_.size() <= max_trace_messages) return;
    until_ = messages_.rbegin()->first;
    messages_.erase(std::prev(messages_.end()));
  }

  Json json(const std::filesystem::path& path) const {
    TraceLines steps;
    for (const auto& [number, lines] : handshakes_) steps.insert(lines.begin(), lines.end());
    return Json::object({{"messages", trace_columns(path, messages_)},
                         {"until", until_},
                         {"handshakes", trace_columns(path, steps)},
                         {"more_handshakes", more_handshakes_}});
  }

 private:
  void add_step(double handshake, double sent, TraceLine line) {
    if (sent < from_) {
      begun_too_early_.insert(handshake);
      handshakes_.erase(handshake);
    }
    if (begun_too_early_.contains(handshake)) return;
    if (!handshakes_.contains(handshake) &&
        (more_handshakes_ || handshakes_.size() == max_trace_handshakes)) {
      more_handshakes_ = true;
      return;
    }
    handshakes_[handshake].emplace(sent, std::move(line));
  }

  double from_;
  TraceLines messages_;
  /// The time of the first message that was left out, if one was.
  std::optional<double> until_;
  std::map<double, TraceLines> handshakes_;
  std::set<double> begun_too_early_;
  bool more_handshakes_ = false;
};

}  // namespace

Json read_summary(const std::filesystem::path& path) {
  return read_at({path.string()}, [&] {
    Tree summary = read_versioned(path);
    for (const char* key : {"protocol", "rounds", "nodes", "message_types", "operations"}) {
      summary.at(key);
    }
    summary.erase("wall_seconds");
    return Json::verbatim(summary.dump());
  });
}

Metrics read_summary_metrics(const std::filesystem::path& path) {
  return read_at({path.string()}, [&] { return metrics_in(read_versioned(path)); });
}

agents::StopReason read_stop_reason(const std::filesystem::path& path) {
  const std::string name = read_at(
      {path.string()}, [&] { return read_versioned(path).at("stop_reason").get<std::string>(); });
  for (const auto& [known, reason] : stop_reasons) {
    if (known == name) return reason;
  }
  refuse_at({path.string()}, "the file is damaged: \"{}\" is no stop_reason", name);
}

Json read_replay(const std::filesystem::path& path) {
  std::ifstream file = open_result_file(path);
  std::string text(std::istreambuf_iterator<char>(file), {});
  if (!Tree::accept(text)) throw InputError({path.string()}, "the file is damaged: it is not JSON");
  return Json::verbatim(std::move(text));
}

Manifest read_manifest(const std::filesystem::path& path) {
  return read_at({path.string()}, [&] { return manifest_of(read_versioned(path)); });
}

Json read_trace_excerpt(const std::filesystem::path& path, double from_seconds) {
  std::ifstream file = open_result_file(path);
  TraceExcerpt excerpt(from_seconds);
  std::string text;
  for (std::size_t number = 1; std::getline(file, text); ++number) {
    const auto sent = peek_number(text, "\"sent\":");
    if (!sent) throw InputError({path.string(), number}, "the line has no \"sent\" time");
    excerpt.add(*sent, number, text);
  }
  return excerpt.json(path);
}

}  // namespace rewire::app::report
