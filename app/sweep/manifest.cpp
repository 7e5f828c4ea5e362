#include <set>

#include <nlohmann/json.hpp>

#include "folder.hpp"
#include "run/version.hpp"
#include "tables.hpp"
#include "values.hpp"

namespace rewire::app::sweep {
namespace {

using Json = nlohmann::ordered_json;

Json key_json(const Plan& plan, std::size_t index) {
  std::vector<std::string> texts;
  std::vector<double> numbers;
  std::set<std::string> units;
  std::set<std::string> seen;
  for (const Setting& setting : plan.settings) {
    const Value& value = setting.values[index];
    if (!seen.insert(cell_text(value)).second) continue;
    texts.push_back(cell_text(value));
    if (const auto magnitude = magnitude_of(value)) {
      numbers.push_back(magnitude->number);
      units.insert(magnitude->unit);
    }
  }
  Json json = {{"key", plan.keys[index].name}, {"values", texts}};
  if (numbers.size() == texts.size() && units.size() == 1) {
    json["numbers"] = numbers;
    json["unit"] = *units.begin();
  }
  if (plan.keys[index].of_case) json["of_case"] = true;
  return json;
}

Json setting_json(const Plan& plan, std::size_t index) {
  const Setting& setting = plan.settings[index];
  Json values = Json::object();
  for (std::size_t key = 0; key < plan.keys.size(); ++key) {
    values[plan.keys[key].name] = cell_text(setting.values[key]);
  }
  return {{"setting", index + 1},
          {"folder", setting_path(setting.id).string()},
          {"goal", setting.goal},
          {"values", values}};
}

Json chart_json(const Chart& chart) {
  const std::string first = chart.y.empty() ? "" : chart.y.front();
  Json json = {{"title", chart.title}, {"kind", chart.kind},   {"x", chart.x},        {"y", first},
               {"by", chart.by},       {"log_x", chart.log_x}, {"log_y", chart.log_y}};
  if (chart.y.size() > 1) json["more_y"] = std::vector(chart.y.begin() + 1, chart.y.end());
  if (!chart.panels.empty()) json["panels"] = chart.panels;
  return json;
}

}  // namespace

std::string manifest_text(const Plan& plan) {
  Json json = {{"format", file_format},   {"name", plan.name},   {"version", plan.version},
               {"keys", Json::array()},   {"seeds", plan.seeds}, {"settings", Json::array()},
               {"figures", Json::array()}};
  for (std::size_t index = 0; index < plan.keys.size(); ++index) {
    json["keys"].push_back(key_json(plan, index));
  }
  for (std::size_t index = 0; index < plan.settings.size(); ++index) {
    json["settings"].push_back(setting_json(plan, index));
  }
  for (const Chart& chart : plan.charts) json["figures"].push_back(chart_json(chart));
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

}  // namespace rewire::app::sweep
