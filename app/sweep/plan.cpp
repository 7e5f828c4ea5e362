#include "plan.hpp"

#include <algorithm>
#include <map>
#include <set>

#include <fmt/core.h>

#include "agents/preflight.hpp"
#include "formats/refuse.hpp"
#include "formats/text/numbers.hpp"
#include "platform/network/file/read_platform.hpp"
#include "platform/topology/start_graph.hpp"
#include "run/results/catalogue.hpp"
#include "run/scenario/resolve.hpp"
#include "run/text/amounts.hpp"
#include "run/version.hpp"
#include "values.hpp"

namespace rewire::app::sweep {
namespace {

/// Gives null if there is nothing under the dotted key.
const Value* value_at(const Value& root, std::string_view key) {
  const std::size_t dot = key.find('.');
  const std::string_view first = key.substr(0, dot);
  const Value* next = nullptr;
  if (const auto* table = root.as<Table>()) {
    next = find(*table, first);
  } else if (const auto* list = root.as<List>()) {
    const double index = formats::parse_number(first).value_or(-1);
    if (index >= 0 && index < list->size()) next = &(*list)[static_cast<std::size_t>(index)];
  }
  if (next == nullptr || dot == std::string_view::npos) return next;
  return value_at(*next, key.substr(dot + 1));
}

std::size_t count_settings(const Design& design, const Origin& origin) {
  std::size_t count = std::max<std::size_t>(design.cases.size(), 1);
  for (const Axis& axis : design.axes) count = std::min(count * axis.values.size(), max_runs);
  if (count > max_settings || count * design.seeds.size() > max_runs) {
    refuse_at(origin, "the sweep has more than {} settings or {} runs", grouped(max_settings),
              grouped(max_runs));
  }
  return count;
}

/// The settings are the product of the cases and the axes, in which the last axis changes fastest.
Case combination(const Design& design, std::size_t index) {
  std::vector<Override> of_axes(design.axes.size());
  for (std::size_t position = design.axes.size(); position-- > 0;) {
    const Axis& axis = design.axes[position];
    of_axes[position] = {axis.key, axis.values[index % axis.values.size()]};
    index /= axis.values.size();
  }
  Case chosen = design.cases.empty() ? Case() : design.cases[index];
  chosen.changes.insert(chosen.changes.end(), of_axes.begin(), of_axes.end());
  return chosen;
}

/// A key that this case leaves alone shows the value that the scenario gives it.
List values_of(const std::vector<SweptKey>& keys, const Case& chosen, const Value& as_used) {
  List values;
  for (const SweptKey& key : keys) {
    const Value* value = value_at(as_used, key.name);
    for (const Override& change : chosen.changes) {
      if (change.key == key.name) value = &change.value;
    }
    values.push_back(value != nullptr ? *value : Value{key.name == "case" ? chosen.label : ""});
  }
  return values;
}

/// For thousands of runs, pages and GraphML would take many times the room of all other files.
void omit_large_files_unless_asked(ResolvedScenario& scenario, const ScenarioFile& file) {
  for (Entry& entry : *find(scenario.as_used, "observe")->as<Table>()) {
    const Origin& origin = entry.value.origin;
    const bool is_default = origin.line == 0 && origin.source == file.path.string();
    if (is_default && (entry.key == "report" || entry.key == "graphml")) entry.value.data = false;
  }
}

void add_once(std::vector<std::string>& lines, const std::vector<std::string>& more) {
  constexpr std::size_t most_lines = 20;
  for (const std::string& line : more) {
    const bool is_new = std::ranges::count(lines, line) == 0;
    if (is_new && lines.size() < most_lines) lines.push_back(line);
  }
}

std::string id_of(std::string_view program_version, const Value& identity) {
  return hash_name(hash_text(std::string(program_version) + to_toml(identity)));
}

/// Checks each setting as a run with the first seed would, and adds it to the plan.
class Planner {
 public:
  Planner(const ScenarioFile& file, Plan& plan) : file_(file), plan_(plan) {}

  void add(const Case& chosen) {
    try {
      ResolvedScenario scenario = resolve(file_, chosen.changes);
      scenario.settings.seed = plan_.seeds.front();
      std::erase_if(scenario.as_used, [](const Entry& entry) { return entry.key == "seed"; });
      omit_large_files_unless_asked(scenario, file_);
      const Value as_used{scenario.as_used};
      const Value identity = identity_of(scenario);
      plan_.settings.push_back({id_of(plan_.version, identity), to_toml(scenario),
                                values_of(plan_.keys, chosen, as_used),
                                cell_text(*value_at(as_used, "stop.when"))});
      for (const EarlierVersion& earlier : earlier_versions()) {
        plan_.settings.back().earlier_ids.push_back(
            id_of(earlier.name, as_known_to(earlier, identity)));
      }
      check_input_files(scenario);
      note_observations(scenario);
    } catch (const InputError& error) {
      if (plan_.keys.empty()) throw;
      const Setting setting{"", "", values_of(plan_.keys, chosen, Value{Table()}), ""};
      refuse_at({}, "{}\n  in the setting {}", error.what(), describe(plan_, setting));
    }
  }

  /// Without this check the user would find a chart empty only after all runs.
  void refuse_empty_charts() const {
    for (const Chart& chart : plan_.charts) {
      const auto require = [&](Needs needs) {
        if (!unobserved_.contains(needs)) return;
        throw InputError(chart.origin,
                         "this figure needs " + unobserved_.at(needs) + ", which is off");
      };
      if (chart.kind == "spectrum") require(Needs::spectrum);
      for (const std::string& name : chart.kind == "curves" ? chart.y : chart.metrics()) {
        if (const auto metric = catalogue_row(name)) require(metric->needs);
      }
    }
  }

 private:
  void note_observations(const ResolvedScenario& scenario) {
    std::erase_if(unobserved_, [&](const auto& entry) {
      return entry.first == Needs::spectrum ? scenario.output.spectrum_bins != 0U
                                            : is_met(entry.first, scenario.settings);
    });
  }

  Value identity_of(const ResolvedScenario& scenario) {
    for (const std::filesystem::path& path : scenario.input_files) {
      if (contents_.contains(path.string())) continue;
      plan_.inputs.push_back(stamp_of(path));
      // The name stays in, because it can decide the format.
      contents_[path.string()] = path.filename().string() + " " + hash_name(hash_file(path));
      // A platform file's profiles are inputs too.
      const auto* network = std::get_if<platform::PlatformFile>(&scenario.settings.network.latency);
      if (network == nullptr || network->path != path) continue;
      for (const std::filesystem::path& profile : platform::read_platform(path).named_files) {
        plan_.inputs.push_back(stamp_of(profile));
        contents_[path.string()] += " " + hash_name(hash_file(profile));
      }
    }
    Value settings{scenario.as_used};
    replace_paths(settings);
    return settings;
  }

  /// Puts each input file's name and hash in place of its path, so that a study keeps its results
  /// when it moves to another folder or machine.
  void replace_paths(Value& value) const {
    if (auto* table = value.as<Table>()) {
      for (Entry& entry : *table) replace_paths(entry.value);
    } else if (auto* text = value.as<std::string>(); text && contents_.contains(*text)) {
      *text = contents_.at(*text);
    }
  }

  /// Finds the faults that show only once the files are read.
  void check_input_files(const ResolvedScenario& scenario) {
    if (const std::string wanted = to_toml(*find(scenario.as_used, "topology"));
        wanted != topology_keys_) {
      topology_ = platform::make_topology(scenario.topology, scenario.settings.seed);
      topology_keys_ = wanted;
    }
    // The notes on a generated graph hold for one seed only.
    if (scenario.topology.kind == platform::TopologyKind::file)
      add_once(plan_.notes, topology_.notes);
    add_once(plan_.warnings, scenario.warnings);
    add_once(plan_.warnings, check_population(scenario, topology_.graph.nodes()));
    add_once(plan_.warnings, agents::preflight(scenario.settings, topology_).warnings);
  }

  const ScenarioFile& file_;
  Plan& plan_;
  /// By path: the text that stands for an input file in an id.
  std::map<std::string, std::string> contents_;
  /// The last start graph is kept with its keys, since neighbouring settings mostly share it.
  formats::Topology topology_;
  std::string topology_keys_;
  /// The keys that no setting so far has turned on.
  std::map<Needs, std::string> unobserved_ = {{Needs::watch, "observe.resolution"},
                                              {Needs::kirchhoff, "observe.kirchhoff"},
                                              {Needs::diameter, "observe.diameter"},
                                              {Needs::spectrum, "observe.spectrum"}};
};

void note_shared_runs(Plan& plan) {
  std::map<std::string, const Setting*> first;
  std::string example;
  for (const Setting& setting : plan.settings) {
    if (first.emplace(setting.id, &setting).second || !example.empty()) continue;
    example = describe(plan, setting) + " is the same as " + describe(plan, *first[setting.id]);
  }
  if (example.empty()) return;
  plan.warnings.push_back(fmt::format("{} of {} repeat another and share its runs: {}",
                                      plan.settings.size() - first.size(),
                                      counted(plan.settings.size(), "setting"), example));
}

}  // namespace

Plan make_plan(const std::filesystem::path& scenario, const std::vector<std::string>& overrides) {
  const std::vector<Override> changes = parse_overrides(overrides);
  ScenarioFile file = read_scenario_file(scenario, changes);
  const Design design = read_design(file, changes);
  std::erase_if(file.document, [](const Entry& entry) { return entry.key == "sweep"; });

  Plan plan;
  plan.name = scenario.stem().string();
  plan.version = version();
  plan.keys = design.keys;
  plan.seeds = design.seeds;
  plan.charts = design.charts;
  plan.notes = design.notes;
  Planner planner(file, plan);
  const std::size_t count = count_settings(design, {scenario.string()});
  for (std::size_t index = 0; index < count; ++index) planner.add(combination(design, index));
  planner.refuse_empty_charts();
  note_shared_runs(plan);
  return plan;
}

std::vector<RunId> runs_of(const Plan& plan) {
  std::vector<RunId> runs;
  std::set<std::string> seen;
  for (const Setting& setting : plan.settings) {
    if (!seen.insert(setting.id).second) continue;
    for (const std::uint64_t seed : plan.seeds) runs.push_back({setting.id, seed});
  }
  return runs;
}

std::vector<RunId> part_of(const std::vector<RunId>& runs, Shard shard) {
  std::vector<RunId> part;
  for (std::size_t index = shard.index; index < runs.size(); index += shard.count) {
    part.push_back(runs[index]);
  }
  return part;
}

std::string describe(const Plan& plan, const Setting& setting) {
  std::string text;
  for (std::size_t index = 0; index < plan.keys.size(); ++index) {
    const SweptKey& key = plan.keys[index];
    if (key.of_case) continue;
    text += (text.empty() ? "" : " ") + (key.name == "case" ? "" : key.name + "=") +
            cell_text(setting.values[index]);
  }
  return text.empty() ? plan.name : text;
}

}  // namespace rewire::app::sweep
