#include "charts.hpp"

#include <algorithm>
#include <set>

#include <fmt/core.h>

#include "figures.hpp"
#include "protocols/workloads/registry.hpp"
#include "run/scenario/override.hpp"
#include "run/text/suggest.hpp"

namespace rewire::app::sweep {
namespace {

using Names = std::vector<std::string>;

const Names curve_axes = {"round", "time", "actions", "messages", "bytes", "removed"};
const Names curve_columns = {"lambda2",        "nodes",       "edges",      "min_degree",
                             "max_degree",     "mean_degree", "components", "largest_component",
                             "actions",        "messages",    "bytes",      "lambda2_bound",
                             "kirchhoff",      "diameter",    "degrees",    "margin",
                             "lambda2_margin", "removed",     "runs",       "partitioned",
                             "robustness",     "liars",       "captured",   "honest_components",
                             "honest_lambda2"};

constexpr std::size_t most_quantities = 12;

class ChartTable {
 public:
  explicit ChartTable(const Value& table)
      : origin_(table.origin), table_(std::get<Table>(table.data)) {}

  bool has(const std::string& key) const { return find(table_, key) != nullptr; }

  void allow_only(const Names& keys, const std::string& kind) const {
    for (const Entry& entry : table_) {
      if (std::count(keys.begin(), keys.end(), entry.key) > 0) continue;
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
    if (std::count(names.begin(), names.end(), name) > 0) return name;
    if (names.empty()) fail(key, "must be a swept key, and no key is swept");
    fail(key, fmt::format("must be {}, not \"{}\"", alternatives(names), name));
  }

  std::string figure(const std::string& key) const {
    std::string name = text(key);
    if (name == "margin" || figure_kind(name)) return name;
    const Names known = name.starts_with("workload") ? workload_figure_names() : figure_names();
    fail(key, fmt::format("must be a figure of a run, not \"{}\"; did you mean \"{}\"?", name,
                          nearest(name, known)));
  }

  std::string curve(const std::string& key) const {
    if (!has(key)) return curve_columns.front();
    if (!text(key).starts_with("workload")) return choice(key, curve_columns);
    std::set<std::string> names = {"workload.messages", "workload.bytes"};
    for (const workloads::WorkloadInfo& info : workloads::known_workloads()) {
      for (const workloads::Figure& column : info.figures) names.insert("workload." + column.name);
    }
    return choice(key, {names.begin(), names.end()});
  }

  /// If the key holds a list: a table for each item, which has that item there. Else this one.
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
    throw InputError(value != nullptr ? value->origin : origin_,
                     fmt::format("sweep.figure: \"{}\" {}", key, cause));
  }

 private:
  Origin origin_;
  const Table& table_;
};

std::string full_name(const std::string& quantity) {
  return quantity == "margin" ? "lambda2_margin" : quantity;
}

void read_quantities(const ChartTable& given, Chart& chart) {
  if (chart.kind == "heatmap") {
    chart.y = full_name(given.figure("y"));
    return;
  }
  Names names;
  for (const Value& table : given.spread("y")) {
    const ChartTable one(table);
    const std::string name = full_name(chart.kind == "curves" ? one.curve("y") : one.figure("y"));
    if (std::count(names.begin(), names.end(), name) > 0) {
      given.fail("y", fmt::format("lists \"{}\" twice", name));
    }
    names.push_back(name);
  }
  chart.y = names.front();
  chart.more_y.assign(names.begin() + 1, names.end());
}

}  // namespace

std::vector<Chart> Chart::parts() const {
  Names quantities = more_y;
  quantities.insert(quantities.begin(), y);
  if (kind == "scatter") quantities.push_back(x);
  std::vector<Chart> charts(quantities.size(), *this);
  for (std::size_t index = 0; index < charts.size(); ++index) charts[index].y = quantities[index];
  return charts;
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
    chart.x = given.has("x") ? given.choice("x", curve_axes) : curve_axes.front();
  } else if (chart.kind == "scatter") {
    chart.x = full_name(given.figure("x"));
  } else if (chart.kind != "spectrum") {
    chart.x = given.choice("x", swept_keys);
  }
  if (chart.kind != "spectrum") read_quantities(given, chart);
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

std::string observation_for(const Chart& chart) {
  if (chart.kind == "spectrum" || chart.y.starts_with("spectrum_")) return "observe.spectrum";
  if (needs_watch(chart.y)) return "observe.resolution";
  return chart.y == "kirchhoff" || chart.y == "diameter" ? "observe." + chart.y : "";
}

}  // namespace rewire::app::sweep
