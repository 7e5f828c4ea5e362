#include "resolve.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include <fmt/core.h>

#include "analysis/spectrum.hpp"
#include "formats/text/encoding.hpp"
#include "keys.hpp"
#include "run/text/amounts.hpp"
#include "run/text/suggest.hpp"

namespace rewire {
namespace {

/// In the order in which they are printed.
constexpr auto section_names = std::to_array<std::string_view>(
    {"topology", "protocol", "activation", "network", "detection", "healing", "workload", "liars",
     "observe", "stop", "simulation"});

bool is_section(std::string_view name) {
  return std::find(section_names.begin(), section_names.end(), name) != section_names.end();
}

/// Gives each value its dotted name. A table stays a value if it is empty or bears a key's name.
void flatten_into(Table& flat, const std::string& name, const Value& value,
                  const std::vector<std::string>& known) {
  const auto* table = value.as<Table>();
  if (table == nullptr || (table->empty() && !is_section(name)) ||
      std::find(known.begin(), known.end(), name) != known.end()) {
    flat.push_back({name, value});
    return;
  }
  for (const Entry& entry : *table) flatten_into(flat, name + "." + entry.key, entry.value, known);
}

std::string_view last_part(std::string_view key) { return key.substr(key.rfind('.') + 1); }

/// The key of that name in another table, if its own has nothing as good, else the nearest.
std::string meant_key(const std::string& key, std::vector<std::string> known) {
  std::vector<std::string> namesakes;
  for (const std::string& candidate : known) {
    if (folded(last_part(candidate)) == folded(last_part(key))) namesakes.push_back(candidate);
  }
  if (!namesakes.empty()) return nearest(key, namesakes);
  const std::string section = key.substr(0, key.find('.'));
  if (section == key || !is_section(section)) return nearest(key, known);
  std::erase_if(known, [&](const std::string& name) { return !name.starts_with(section + "."); });
  for (std::string& name : known) name = last_part(name);
  return section + "." + nearest(key.substr(section.size() + 1), known);
}

[[noreturn]] void refuse_key(const Entry& entry, const std::string& prefix,
                             std::vector<std::string> known) {
  const Origin& origin = entry.value.origin;
  if (prefix.empty() && is_section(entry.key)) {
    throw InputError(origin, fmt::format("{0} must be a table: write [{0}] above its keys, such as "
                                         "{1}",
                                         entry.key, meant_key(entry.key + ".name", known)));
  }
  if (prefix.empty() && entry.key.find('.') == std::string::npos) {
    known.insert(known.end(), section_names.begin(), section_names.end());
    known.insert(known.end(), {"event", "sweep"});
  }
  const std::string section = entry.key.substr(0, entry.key.find('.'));
  std::string meant = prefix + meant_key(entry.key, known);
  if (folded(section).starts_with("sweep")) meant = "sweep" + entry.key.substr(section.size());
  if (folded(section).starts_with("event")) meant = "event" + entry.key.substr(section.size());
  const bool at_top = meant == "seed" || meant == "format";
  throw InputError(origin, fmt::format("unknown key {}{}; did you mean {}{}?", prefix, entry.key,
                                       meant, at_top ? ", above the first [table]" : ""));
}

/// The table's values under their dotted names, all of them known keys and none twice.
Table given_keys(const Table& table, const std::vector<Key>& keys, const std::string& prefix) {
  std::vector<std::string> known;
  known.reserve(keys.size());
  for (const Key& key : keys) known.push_back(key.name);
  Table flat;
  for (const Entry& entry : table) flatten_into(flat, entry.key, entry.value, known);
  Table given;
  for (Entry& entry : flat) {
    if (!prefix.empty()) entry.key = short_event_key(entry.key);
    if (is_section(entry.key) && is_unset(entry.value)) continue;
    if (std::find(known.begin(), known.end(), entry.key) == known.end()) {
      refuse_key(entry, prefix, known);
    }
    if (const Value* earlier = find(given, entry.key)) {
      throw InputError(entry.value.origin,
                       fmt::format("{}{} is given twice, in two spellings; {}", prefix, entry.key,
                                   earlier->origin.says("the other")));
    }
    if (!is_unset(entry.value)) given.push_back(std::move(entry));
  }
  return given;
}

std::optional<Value> value_or_default(const Key& key, const std::string& name, const Draft& draft) {
  if (const Value* given = find(draft.given, key.name)) return *given;
  if (const auto* required = std::get_if<Required>(&key.fallback)) {
    throw InputError(draft.origin, fmt::format("{} is missing: {}", name, required->advice));
  }
  std::optional<Value> value;
  if (const auto* constant = std::get_if<Value>(&key.fallback)) value = *constant;
  if (const auto* derive = std::get_if<Derived>(&key.fallback)) value = (*derive)(draft);
  if (value) value->origin = draft.origin;
  return value;
}

/// A key that does not apply is still checked, so that a fault in it shows at once.
void set_aside(const Key& key, const Obstacle& obstacle, Field field, Draft copy) {
  if (obstacle.kind == Obstacle::Kind::contradiction) field.fail(obstacle.text);
  key.read(copy, field);
  field.warn(obstacle.text);
}

/// Reads the draft's given keys into it. Returns those that apply, defaults among them.
Table read_keys(const std::vector<Key>& keys, const std::string& prefix, Draft& draft,
                std::vector<std::string>& warnings) {
  Table used;
  for (const Key& key : keys) {
    const std::string name = prefix + key.name;
    if (const auto obstacle = key.obstacle ? key.obstacle(draft) : std::nullopt) {
      if (Value* given = find(draft.given, key.name)) {
        set_aside(key, *obstacle, Field(name, *given, warnings), draft);
      }
    } else if (auto value = value_or_default(key, name, draft)) {
      Field field(name, *value, warnings);
      key.read(draft, field);
      used.push_back({key.name, std::move(*value)});
    }
  }
  return used;
}

Table in_sections(const Table& flat) {
  Table document;
  for (const std::string_view name : section_names) {
    document.push_back({std::string(name), {Table{}}});
  }
  for (const Entry& entry : flat) {
    if (const std::size_t dot = entry.key.find('.'); dot == std::string::npos) {
      document.push_back(entry);
    } else {
      auto* section = find(document, entry.key.substr(0, dot))->as<Table>();
      section->push_back({entry.key.substr(dot + 1), entry.value});
    }
  }
  return document;
}

std::optional<Value> take_entry(Table& document, std::string_view key) {
  std::optional<Value> value;
  if (Value* found = find(document, key); found != nullptr && !is_unset(*found)) {
    value = std::move(*found);
  }
  std::erase_if(document, [&](const Entry& entry) { return entry.key == key; });
  return value;
}

void read_events(const Value& events, Draft& draft, ResolvedScenario& scenario) {
  const std::string form = "each event must be a table under a heading [[event]]";
  if (events.as<List>() == nullptr) throw InputError(events.origin, form);
  const std::vector<Key> keys = event_keys();
  List used;
  for (const Value& event : *events.as<List>()) {
    if (event.as<Table>() == nullptr) throw InputError(event.origin, form);
    const std::string prefix = fmt::format("event.{}.", used.size());
    draft.given = given_keys(*event.as<Table>(), keys, prefix);
    draft.origin = event.origin;
    draft.event = {};
    draft.event.origin = event.origin;
    used.push_back({read_keys(keys, prefix, draft, scenario.warnings), event.origin});
    check_event(draft);
    scenario.settings.events.push_back(std::move(draft.event));
  }
  if (!used.empty()) scenario.as_used.push_back({"event", {std::move(used), events.origin}});
}

/// A file of a later format is told so before any of its new keys is called unknown.
void check_format(const Table& document, const std::vector<Key>& keys) {
  const Value* format = find(document, "format");
  if (format == nullptr) return;
  Draft draft;
  draft.given = {{"format", *format}};
  std::vector<std::string> ignored;
  read_keys({keys.front()}, "", draft, ignored);
}

const Origin& origin_of(const ResolvedScenario& scenario, std::string_view section,
                        std::string_view key) {
  return find(*find(scenario.as_used, section)->as<Table>(), key)->origin;
}

void check_k(const ResolvedScenario& scenario, std::size_t agents,
             std::vector<std::string>& warnings) {
  const protocols::ProtocolSettings& protocol = scenario.settings.protocol;
  if (protocol.k < agents) return;
  const Origin& origin = origin_of(scenario, "protocol", "k");
  const std::string text = fmt::format(
      "protocol.k is {}, but must be below the number of agents, {}", protocol.k, agents);
  if (protocol.name != "none") throw InputError(origin, text);
  warnings.push_back(origin.says(text + ", for the bound to mean anything"));
}

void check_parity(const ResolvedScenario& scenario, std::size_t agents,
                  std::vector<std::string>& warnings) {
  const agents::Settings& settings = scenario.settings;
  if (settings.stop.when != agents::Goal::regular || agents * settings.protocol.k % 2 == 0) return;
  const Origin& origin = origin_of(scenario, "stop", "when");
  const std::string text = fmt::format(
      "no {}-regular graph on {} agents exists, since both numbers are odd: stop.when = "
      "\"regular\" cannot be met",
      settings.protocol.k, agents);
  if (settings.events.empty()) throw InputError(origin, text + "; try \"approx-regular\"");
  warnings.push_back(origin.says(text + " until an event changes one of them"));
}

void warn_of_many_samples(ResolvedScenario& scenario) {
  constexpr std::int64_t many = 10'000'000;
  const agents::Settings& settings = scenario.settings;
  const auto samples = settings.activation.period * settings.stop.rounds / settings.observe.every;
  if (samples <= many) return;
  scenario.warnings.push_back(
      origin_of(scenario, "observe", "every")
          .says(fmt::format("observe.every asks for up to {}", counted(samples, "sample"))));
}

ScenarioFile read_with_overrides(const std::filesystem::path& path,
                                 const std::vector<Override>& overrides,
                                 const std::string& legacy_encoding) {
  TomlFile toml = read_toml(path, legacy_encoding);
  for (const Override& change : overrides) apply_override(toml.document, change);
  return {path, std::move(toml.document), std::move(toml.encoding_note)};
}

/// Empty unless topology.encoding is given and sound.
std::string named_encoding(const Table& document) {
  const Value* value = find(document, "topology.encoding");
  const Value* section = find(document, "topology");
  if (const Table* keys = section != nullptr ? section->as<Table>() : nullptr; keys && !value) {
    value = find(*keys, "encoding");
  }
  const auto* name = value != nullptr ? value->as<std::string>() : nullptr;
  return name != nullptr && formats::is_known_encoding(*name) ? *name : "";
}

}  // namespace

ScenarioFile read_scenario_file(const std::filesystem::path& path,
                                const std::vector<Override>& overrides) {
  ScenarioFile file = read_with_overrides(path, overrides, "");
  // The names in it must come out as those in the graph's file do.
  const std::string encoding = file.encoding_note.empty() ? "" : named_encoding(file.document);
  return encoding.empty() ? file : read_with_overrides(path, overrides, encoding);
}

ResolvedScenario resolve(const ScenarioFile& file, const std::vector<Override>& overrides) {
  Table document = file.document;
  for (const Override& change : overrides) apply_override(document, change);
  const std::vector<Key> keys = scenario_keys();
  check_format(document, keys);

  ResolvedScenario scenario;
  if (!file.encoding_note.empty()) scenario.warnings.push_back(file.encoding_note);
  const std::optional<Value> events = take_entry(document, "event");
  scenario.sweep = take_entry(document, "sweep");
  if (scenario.sweep && scenario.sweep->as<Table>() == nullptr) {
    throw InputError(scenario.sweep->origin, "sweep must be a table under a heading [sweep]");
  }

  Draft draft;
  draft.given = given_keys(document, keys, "");
  draft.origin = {file.path.string()};
  draft.folder = file.path.parent_path();
  draft.in_legacy_encoding = !file.encoding_note.empty();
  scenario.as_used = in_sections(read_keys(keys, "", draft, scenario.warnings));
  scenario.settings = draft.settings;
  scenario.topology = draft.topology;
  scenario.output = draft.output;
  scenario.input_files = draft.input_files;
  if (events) read_events(*events, draft, scenario);

  warn_of_many_samples(scenario);
  // For its errors, before any graph is made. The warnings come with the graph.
  if (scenario.topology.kind != platform::TopologyKind::file) {
    check_population(scenario, scenario.topology.nodes);
  }
  return scenario;
}

ResolvedScenario load_scenario(const std::filesystem::path& path,
                               const std::vector<std::string>& overrides) {
  return resolve(read_scenario_file(path, parse_overrides(overrides)));
}

std::vector<std::string> check_population(const ResolvedScenario& scenario, std::size_t agents) {
  if (const agents::AgentLimit limit(scenario.settings.actors); agents > limit.agents) {
    throw InputError(scenario.topology.origin,
                     fmt::format("the topology has {} nodes, above {}", agents, limit.text()));
  }
  std::vector<std::string> warnings;
  check_k(scenario, agents, warnings);
  check_parity(scenario, agents, warnings);
  if (scenario.output.spectrum_bins > 0U && agents > analysis::max_spectrum_nodes) {
    warnings.push_back(origin_of(scenario, "observe", "spectrum")
                           .says(fmt::format("there is no spectrum above {} agents",
                                             analysis::max_spectrum_nodes)));
  }
  return warnings;
}

std::string to_toml(const ResolvedScenario& scenario) { return to_toml_document(scenario.as_used); }

}  // namespace rewire
