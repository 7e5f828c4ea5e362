#include "charts.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "formats/refuse.hpp"
#include "run/results/catalogue.hpp"
#include "run/scenario/override.hpp"
#include "run/text/suggest.hpp"

namespace rewire::app::sweep {
namespace {

using Names = std::vector<std::string>;

constexpr std::size_t most_quantities = 12;

std::string unabridged(const std::string& name) {
  return name == "margin" ? "lambda2_margin" : name;
}

Names names_where(bool (*holds)(const Metric&)) {
  Names names;
  for (const Metric& metric : catalogue()) {
    if (holds(metric)) names.push_back(metric.name);
  }
  return names;
}

/// Reads the keys of a [[sweep.figure]], and throws InputError for a bad one.
class ChartTable {
 public:
  explicit ChartTable(const Value& table)
      : origin_(table.origin), table_(std::get<Table>(table.data)) {}

  bool has(const std::string& key) const { return find(table_, key) != nullptr; }

  void allow_only(const Names& keys, const std::string& kind) const {
    for (const Entry& entry : table_) {
      if (std::ranges::count(keys, entry.key) > 0) continue;
      fail(entry.key, fmt::format("is no key of a {} figure; use {}", kind, alternatives(keys)));
    }
  }

  std::string text(const std::string& key) const {
    const Value* value = find(table_, key);
    if (value == nullptr) fail(key, "is missing");
    if (!value->as<std::string>()) fail(key, "must be text");
    return *value->as<std::string>();
  }

  bool flag(const std::string& key) const {
    const Value* value = find(table_, key);
    if (value != nullptr && !value->as<bool>()) fail(key, "must be true or false");
    return value != nullptr && *value->as<bool>();
  }

  std::string choice(const std::string& key, const Names& names) const {
    std::string name = canonical_key(text(key));
    if (std::ranges::count(names, name) > 0) return name;
    if (names.empty()) fail(key, "must be a swept key, and no key is swept");
    fail(key, fmt::format("must be {}, not \"{}\"", alternatives(names), name));
  }

  std::string metric(const std::string& key) const {
    std::string name = unabridged(text(key));
    if (const auto row = catalogue_row(name); row && row->sweep != 0) return name;
    const Names known = names_where([](const Metric& row) { return row.sweep != 0; });
    fail(key, fmt::format("must be a figure of a run, not \"{}\"; did you mean \"{}\"?", name,
                          nearest(name, known)));
  }

  std::string curve(const std::string& key) const {
    if (!has(key)) return "lambda2";
    Names names = names_where(
        [](const Metric& row) { return row.curve != Curve::none && row.curve != Curve::clock; });
    // The page makes "degrees" and "runs" itself.
    names.insert(names.end(), {"margin", "degrees", "runs"});
    // A refusal lists only the names that the user may have meant.
    std::erase_if(names, [&](const std::string& name) {
      return name.starts_with("workload") != text(key).starts_with("workload");
    });
    return unabridged(choice(key, names));
  }

  /// If the key holds a list, gives a table for each item, with the item under that key.
  std::vector<Value> spread(const std::string& key) const {
    const Value* value = find(table_, key);
    const List* items = value != nullptr ? value->as<List>() : nullptr;
    if (items == nullptr) return {{table_, origin_}};
    if (items->empty() || items->size() > most_quantities) {
      fail(key, fmt::format("must list 1 to {} quantities", most_quantities));
    }
    std::vector<Value> tables;
    for (const Value& item : *items) tables.push_back({Table{{key, item}}, origin_});
    return tables;
  }

  [[noreturn]] void fail(const std::string& key, const std::string& cause) const {
    const Value* value = find(table_, key);
    refuse_at(value != nullptr ? value->origin : origin_, "sweep.figure: \"{}\" {}", key, cause);
  }

 private:
  Origin origin_;
  const Table& table_;
};

Names read_quantities(const ChartTable& given, const std::string& kind) {
  if (kind == "heatmap") return {given.metric("y")};
  Names names;
  for (const Value& table : given.spread("y")) {
    const ChartTable one(table);
    const std::string name = kind == "curves" ? one.curve("y") : one.metric("y");
    if (std::ranges::count(names, name) > 0) given.fail("y", "lists \"" + name + "\" twice");
    names.push_back(name);
  }
  return names;
}

}  // namespace

Names Chart::metrics() const {
  Names names = kind == "curves" ? Names() : y;
  if (kind == "scatter") names.push_back(x);
  return names;
}

Chart read_chart(const Value& table, const std::vector<std::string>& swept_keys) {
  const ChartTable given(table);
  Chart chart;
  chart.origin = table.origin;
  chart.kind = given.choice("kind", {"curves", "metric", "scatter", "heatmap", "spectrum"});
  Names keys = {"title", "kind", "by"};
  if (chart.kind != "spectrum") keys.insert(keys.end(), {"x", "y", "log_y"});
  if (chart.kind != "spectrum" && chart.kind != "heatmap")
    keys.insert(keys.end(), {"log_x", "panels"});
  given.allow_only(keys, chart.kind);
  if (given.has("title")) chart.title = given.text("title");
  if (chart.kind == "curves") {
    const Names axes = names_where([](const Metric& row) { return row.is_axis(); });
    chart.x = given.has("x") ? given.choice("x", axes) : "round";
  } else if (chart.kind == "scatter") {
    chart.x = given.metric("x");
  } else if (chart.kind != "spectrum") {
    chart.x = given.choice("x", swept_keys);
  }
  if (chart.kind != "spectrum") chart.y = read_quantities(given, chart.kind);
  if (given.has("by") || chart.kind == "heatmap") {
    chart.by = given.choice("by", swept_keys);
    if (chart.by == chart.x) given.fail("by", "must differ from \"x\"");
  }
  if (given.has("panels")) {
    chart.panels = given.choice("panels", swept_keys);
    if (chart.panels == chart.x || chart.panels == chart.by) {
      given.fail("panels", R"(must differ from "x" and "by")");
    }
  }
  chart.log_x = given.flag("log_x");
  chart.log_y = given.flag("log_y");
  return chart;
}

}  // namespace rewire::app::sweep
