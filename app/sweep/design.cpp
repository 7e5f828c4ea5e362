#include "design.hpp"

#include <algorithm>
#include <limits>
#include <set>
#include <utility>

#include <fmt/format.h>

#include "formats/refuse.hpp"
#include "run/text/amounts.hpp"
#include "run/text/suggest.hpp"
#include "values.hpp"

namespace rewire::app::sweep {
namespace {

const std::vector<std::string> reserved_names = {"seeds", "case", "only", "figure"};

template <class Items>
auto* item_with_key(Items& items, const std::string& key) {
  const auto found = std::ranges::find_if(items, [&](const auto& item) { return item.key == key; });
  return found == items.end() ? nullptr : &*found;
}

void check_sweepable(const std::string& key, const Origin& origin) {
  if (key == "seed") throw InputError(origin, "to sweep the seed, write seeds = [...] in [sweep]");
  if (key.starts_with("sweep.")) throw InputError(origin, key + " cannot be swept");
  if (key.find('.') != std::string::npos || key == "event") return;
  refuse_at(origin,
            "unknown key \"{}\" in the sweep; did you mean \"{}\"? A "
            "swept key needs its section, as in \"topology.nodes\"",
            key, nearest(key, {"seeds", "case", "only", "figure", "label"}));
}

/// Adds the entry under its dotted name, however the file nests it.
void flatten_entry(const std::string& name, const Value& value, std::vector<Override>& flat) {
  if (const auto* table = value.as<Table>(); table && !table->empty() && !is_range(value)) {
    for (const Entry& entry : *table) flatten_entry(name + "." + entry.key, entry.value, flat);
    return;
  }
  const std::string key = canonical_key(name);
  check_sweepable(key, value.origin);
  if (item_with_key(flat, key)) throw InputError(value.origin, key + " is swept twice");
  flat.push_back({key, value});
}

std::vector<Axis> read_axes(const Table& sweep) {
  std::vector<Override> flat;
  for (const Entry& entry : sweep) {
    if (is_unset(entry.value))
      throw InputError(entry.value.origin, "the sweep has no " + entry.key);
    if (std::ranges::count(reserved_names, entry.key) > 0) continue;
    flatten_entry(entry.key, entry.value, flat);
  }
  std::vector<Axis> axes;
  axes.reserve(flat.size());
  for (const Override& item : flat) axes.push_back({item.key, expand_values(item.key, item.value)});
  return axes;
}

/// The tables of [[sweep.NAME]].
List repeated_tables(const Table& sweep, std::string_view name) {
  const Value* value = find(sweep, name);
  if (value == nullptr) return {};
  const auto* list = value->as<List>();
  const auto is_table = [](const Value& item) { return item.as<Table>() != nullptr; };
  if (list == nullptr || !std::all_of(list->begin(), list->end(), is_table)) {
    refuse_at(value->origin, "write each {0} as a [[sweep.{0}]] table", name);
  }
  return *list;
}

std::string changes_text(const std::vector<Override>& changes) {
  std::vector<std::string> parts;
  parts.reserve(changes.size());
  for (const Override& change : changes)
    parts.push_back(change.key + "=" + cell_text(change.value));
  return parts.empty() ? "unchanged" : fmt::to_string(fmt::join(parts, " "));
}

/// The label stays empty if the table gives none.
Case read_case(const Value& table) {
  Case result;
  for (const Entry& entry : std::get<Table>(table.data)) {
    if (entry.key != "label") {
      flatten_entry(entry.key, entry.value, result.changes);
    } else if (const auto* label = entry.value.as<std::string>(); label && !label->empty()) {
      result.label = *label;
    } else {
      throw InputError(entry.value.origin, "a case's label must be text, and not empty");
    }
  }
  return result;
}

std::string name_of(const Case& item) {
  return item.label.empty() ? changes_text(item.changes) : item.label;
}

std::vector<Case> read_cases(const Table& sweep) {
  std::vector<Case> cases;
  std::set<std::string> names;
  for (const Value& table : repeated_tables(sweep, "case")) {
    cases.push_back(read_case(table));
    if (names.insert(name_of(cases.back())).second) continue;
    throw InputError(table.origin, "two cases are called \"" + name_of(cases.back()) + "\"");
  }
  return cases;
}

void keep_only(const Value& only, std::vector<Case>& cases) {
  if (cases.empty()) throw InputError(only.origin, "sweep.only needs a [[sweep.case]] to choose");
  std::vector<std::string> names;
  names.reserve(cases.size());
  for (const Case& item : cases) names.push_back(name_of(item));
  std::set<std::string> kept;
  for (const Value& label : expand_values("only", only)) {
    kept.insert(cell_text(label));
    if (std::ranges::count(names, cell_text(label)) > 0) continue;
    refuse_at(label.origin, "no case is called \"{}\"; use {}", cell_text(label),
              alternatives(names));
  }
  std::erase_if(cases, [&](const Case& item) { return !kept.contains(name_of(item)); });
}

void refuse_keys_in_both(const Design& design) {
  for (const Axis& axis : design.axes) {
    for (const Case& item : design.cases) {
      if (!item_with_key(item.changes, axis.key)) continue;
      refuse_at(axis.values.front().origin,
                "{} is set by the cases, so it cannot be swept as well; sweep.only chooses among "
                "the cases",
                axis.key);
    }
  }
}

/// Gives the key one value in all settings. Returns true if the sweep varied it.
bool pin_key(const Override& pin, Design& design) {
  bool swept = false;
  if (Axis* axis = item_with_key(design.axes, pin.key)) {
    axis->values = {pin.value};
    swept = true;
  }
  for (Case& item : design.cases) {
    Override* change = item_with_key(item.changes, pin.key);
    if (change == nullptr) continue;
    // The label may have named the value that is now gone.
    if (!item.label.empty() && cell_text(change->value) != cell_text(pin.value)) {
      item.label += " (" + changes_text({pin}) + ")";
    }
    change->value = pin.value;
    swept = true;
  }
  return swept;
}

/// Names the cases that have no label. Those that a pinned key has made equal become one.
void name_and_merge(std::vector<Case>& cases) {
  std::set<std::string> seen;
  std::vector<Case> merged;
  for (Case& item : cases) {
    item.label = name_of(item);
    if (seen.insert(item.label).second) merged.push_back(std::move(item));
  }
  cases = std::move(merged);
}

std::uint64_t to_seed(const Value& value) {
  const auto* seed = value.as<std::int64_t>();
  if (seed != nullptr && *seed >= 0) return *seed;
  throw InputError(value.origin, "a seed must be a whole number from 0, not " + to_toml(value));
}

std::vector<std::uint64_t> read_seeds(const Value& value, std::uint64_t first) {
  std::vector<std::uint64_t> seeds;
  if (value.as<List>() || is_range(value)) {
    for (const Value& seed : expand_values("seeds", value)) seeds.push_back(to_seed(seed));
    return seeds;
  }
  const auto* count = value.as<std::int64_t>();
  if (count == nullptr || *count < 1 || *count > static_cast<std::int64_t>(max_runs)) {
    refuse_at(value.origin, "sweep.seeds must be a count from 1 to {}, a list or a range, not {}",
              grouped(max_runs), to_toml(value));
  }
  if (first + *count - 1 > std::numeric_limits<std::int64_t>::max()) {
    throw InputError(value.origin, "sweep.seeds counts past the largest seed");
  }
  for (std::int64_t index = 0; index < *count; ++index) seeds.push_back(first + index);
  return seeds;
}

void choose_seeds(const Table& document, const Table& sweep, const std::vector<Override>& overrides,
                  Design& design) {
  const Value* seed = find(document, "seed");
  const std::uint64_t first = seed != nullptr ? to_seed(*seed) : agents::Settings().seed;
  const Value* seeds = find(sweep, "seeds");
  design.seeds = seeds != nullptr ? read_seeds(*seeds, first) : std::vector{first};
  if (seeds == nullptr || !item_with_key(overrides, "seed")) return;
  const bool counts_from_it = item_with_key(overrides, "sweep.seeds") && seeds->as<std::int64_t>();
  if (counts_from_it) return;
  design.seeds = {first};
  design.notes.push_back(fmt::format("--set pins the seed to {}", first));
}

std::vector<SweptKey> swept_keys(const Design& design) {
  std::vector<SweptKey> keys;
  if (!design.cases.empty()) keys.push_back({"case"});
  for (const Case& item : design.cases) {
    for (const Override& change : item.changes) {
      if (std::ranges::count(keys, change.key, &SweptKey::name) == 0)
        keys.push_back({change.key, true});
    }
  }
  for (const Axis& axis : design.axes) keys.push_back({axis.key});
  return keys;
}

}  // namespace

Design read_design(const ScenarioFile& file, const std::vector<Override>& overrides) {
  const Value* section = find(file.document, "sweep");
  if (section != nullptr && !section->as<Table>()) {
    throw InputError(section->origin, "sweep must be a table, written [sweep]");
  }
  const Table sweep = section != nullptr ? *section->as<Table>() : Table();
  Design design;
  design.axes = read_axes(sweep);
  design.cases = read_cases(sweep);
  refuse_keys_in_both(design);

  design.keys = swept_keys(design);
  std::vector<std::string> swept;
  swept.reserve(design.keys.size());
  for (const SweptKey& key : design.keys) swept.push_back(key.name);
  for (const Value& table : repeated_tables(sweep, "figure")) {
    design.charts.push_back(read_chart(table, swept));
  }

  if (const Value* only = find(sweep, "only")) keep_only(*only, design.cases);
  for (const Override& pin : overrides) {
    if (!pin_key(pin, design)) continue;
    design.notes.push_back(
        fmt::format("--set pins the swept key {} to {}", pin.key, cell_text(pin.value)));
  }
  name_and_merge(design.cases);
  choose_seeds(file.document, sweep, overrides, design);
  return design;
}

}  // namespace rewire::app::sweep
