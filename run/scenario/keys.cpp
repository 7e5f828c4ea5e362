#include "keys.hpp"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "formats/refuse.hpp"
#include "override.hpp"
#include "run/text/suggest.hpp"

namespace rewire {
namespace {

bool is_section(std::string_view name) {
  return std::ranges::find(section_names, name) != section_names.end();
}

/// Gives each value its dotted name. A table stays a value if it is empty or bears a key's name.
void flatten_into(Table& flat, const std::string& name, const Value& value,
                  const std::vector<std::string>& known) {
  const auto* table = value.as<Table>();
  if (table == nullptr || (table->empty() && !is_section(name)) ||
      std::ranges::find(known, name) != known.end()) {
    flat.push_back({name, value});
    return;
  }
  for (const Entry& entry : *table) flatten_into(flat, name + "." + entry.key, entry.value, known);
}

std::string_view last_part(std::string_view key) { return key.substr(key.rfind('.') + 1); }

/// The known key that the user most likely meant: one with the same last word, or else the nearest.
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
    refuse_at(origin,
              "{0} must be a table: write [{0}] above its keys, such as "
              "{1}",
              entry.key, meant_key(entry.key + ".name", known));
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
  refuse_at(origin, "unknown key {}{}; did you mean {}{}?", prefix, entry.key, meant,
            at_top ? ", above the first [table]" : "");
}

std::optional<Value> value_or_default(const Key& key, const std::string& name, const Draft& draft) {
  if (const Value* given = find(draft.given, key.name)) return *given;
  if (const auto* required = std::get_if<Required>(&key.fallback)) {
    refuse_at(draft.origin, "{} is missing: {}", name, required->advice);
  }
  std::optional<Value> value;
  if (const auto* constant = std::get_if<Value>(&key.fallback)) value = *constant;
  if (const auto* derive = std::get_if<Derived>(&key.fallback)) value = (*derive)(draft);
  if (value) value->origin = draft.origin;
  return value;
}

/// A key that does not apply is still read, into a copy of the draft, so that a bad value shows.
void set_aside(const Key& key, const Obstacle& obstacle, Field field, Draft copy) {
  if (obstacle.kind == Obstacle::Kind::contradiction) field.fail(obstacle.text);
  key.read(copy, field);
  field.warn(obstacle.text);
}

}  // namespace

Table given_keys(const Table& table, const std::vector<Key>& keys, const std::string& prefix,
                 std::string (*respell)(const std::string&)) {
  std::vector<std::string> known;
  known.reserve(keys.size());
  for (const Key& key : keys) known.push_back(key.name);
  Table flat;
  for (const Entry& entry : table) flatten_into(flat, entry.key, entry.value, known);
  Table given;
  for (Entry& entry : flat) {
    if (respell != nullptr) entry.key = respell(entry.key);
    if (is_section(entry.key) && is_unset(entry.value)) continue;
    if (std::ranges::find(known, entry.key) == known.end()) {
      refuse_key(entry, prefix, known);
    }
    if (const Value* earlier = find(given, entry.key)) {
      refuse_at(entry.value.origin, "{}{} is given twice, in two spellings; {}", prefix, entry.key,
                earlier->origin.says("the other"));
    }
    if (!is_unset(entry.value)) given.push_back(std::move(entry));
  }
  return given;
}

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

std::filesystem::path read_input_file(Draft& draft, Field& field) {
  return draft.input_files.emplace_back(field.file(draft.folder));
}

protocols::Degree read_k(Field& field) {
  return static_cast<protocols::Degree>(field.whole(2, agents::max_agents - 1));
}

std::size_t read_agent_count(Field& field, std::size_t least) {
  const auto* whole = field.value().as<std::int64_t>();
  if (whole != nullptr && std::cmp_greater(*whole, agents::max_agents)) {
    field.fail(fmt::format("is {}, above the limit of {} agents", *whole, agents::max_agents));
  }
  return field.whole(static_cast<std::int64_t>(least), agents::max_agents);
}

std::vector<Key> joined_keys(std::initializer_list<std::vector<Key>> groups) {
  std::vector<Key> keys;
  for (const std::vector<Key>& group : groups) keys.insert(keys.end(), group.begin(), group.end());
  return keys;
}

}  // namespace rewire
