#include "resolve.hpp"

#include <utility>

#include <fmt/core.h>

#include "agents/preflight.hpp"
#include "analysis/spectrum.hpp"
#include "formats/refuse.hpp"
#include "formats/text/encoding.hpp"
#include "run/scenario/events/kinds.hpp"
#include "run/text/amounts.hpp"

namespace rewire {
namespace {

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

void read_events(const Value& events, const agents::Settings& settings,
                 ResolvedScenario& scenario) {
  const std::string form = "each event must be a table under a heading [[event]]";
  if (events.as<List>() == nullptr) throw InputError(events.origin, form);

  List used;
  for (const Value& table : *events.as<List>()) {
    if (table.as<Table>() == nullptr) throw InputError(table.origin, form);
    auto [event, as_used] = resolve_event(table, used.size(), settings, scenario.warnings);
    used.push_back({std::move(as_used), table.origin});
    scenario.settings.events.push_back(std::move(event));
  }
  if (!used.empty()) scenario.as_used.push_back({"event", {std::move(used), events.origin}});
}

/// The format is checked first, so that a later version's file is not refused for an unknown key.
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

/// A network may start with k agents or fewer. It is warned of only if it also stays too small.
void check_k(const ResolvedScenario& scenario, std::size_t agents,
             std::vector<std::string>& warnings) {
  const agents::Settings& settings = scenario.settings;
  const std::size_t most = agents::most_agents(settings, agents);
  const protocols::Degree k = settings.protocol.k;
  if (k < most) return;
  const std::string few =
      fmt::format("protocol.k is {}, and there are never more than {} agents", k, most);
  const Origin& origin = origin_of(scenario, "protocol", "k");
  // The complete graph has the highest λ2, which is its number of agents.
  if (const double bound = settings.observe.bound_for(k);
      !analysis::reaches(static_cast<double>(most), bound)) {
    warnings.push_back(
        origin.says(fmt::format("{}, so λ2 can never reach the bound of {:.4g}", few, bound)));
  }
  const bool needs_k =
      settings.stop.when == agents::Goal::regular ||
      (settings.stop.when == agents::Goal::approx_regular && !settings.stop.degrees);
  if (needs_k) warnings.push_back(origin.says(few + ", so the degrees can never meet stop.when"));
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
  const auto samples = settings.length().end / settings.observe.every;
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
  // The scenario is read in the graph's encoding, so that the ids in the two files match.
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
  if (events) read_events(*events, draft.settings, scenario);

  warn_of_many_samples(scenario);
  // This finds errors before a large graph is generated. The warnings are given with the graph.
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
    refuse_at(scenario.topology.origin, "the topology has {} nodes, above {}", agents,
              limit.text());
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
