#include "kinds.hpp"

#include <algorithm>

#include "event_kind.hpp"
#include "formats/refuse.hpp"
#include "run/text/suggest.hpp"

namespace rewire {
namespace events {

// Each is defined in the file of its kind.
EventKind attack(), crash(), leave(), join(), churn(), partition(), change();

}  // namespace events

namespace {

const auto& event_kinds() {
  static const std::vector<std::pair<std::string, events::EventKind>> kinds = {
      {"attack", events::attack()}, {"crash", events::crash()}, {"leave", events::leave()},
      {"join", events::join()},     {"churn", events::churn()}, {"partition", events::partition()},
      {"set", events::change()}};
  return kinds;
}

std::vector<std::string> kind_names() {
  std::vector<std::string> names;
  for (const auto& kind : event_kinds()) names.push_back(kind.first);
  return names;
}

Key kind_key() {
  return {"kind", "Kind of event", Required{"choose " + alternatives(kind_names())},
          [](Draft& /*d*/, Field& f) { f.choice(kind_names()); }};
}

}  // namespace

std::vector<Key> event_keys() {
  std::vector<Key> keys = {kind_key()};
  for (const auto& kind : event_kinds()) keys = joined_keys({keys, kind.second.keys});
  return keys;
}

std::string short_event_key(const std::string& key) {
  for (const char* full : {"protocol.k", "protocol.beta", "activation.probability",
                           "network.latency", "network.loss"}) {
    if (key == full) return key.substr(key.find('.') + 1);
  }
  return key;
}

ResolvedEvent resolve_event(const Value& table, std::size_t number,
                            const agents::Settings& settings, std::vector<std::string>& warnings) {
  static const std::vector<Key> all_keys = event_keys();
  const std::string prefix = fmt::format("event.{}.", number);
  Draft draft;
  draft.given = given_keys(*table.as<Table>(), all_keys, prefix, short_event_key);
  draft.origin = draft.event.origin = table.origin;
  draft.settings = settings;
  draft.protocol = protocols::find_protocol(settings.protocol.name);

  Table used = read_keys({kind_key()}, prefix, draft, warnings);
  const auto is_chosen = [&](const auto& row) {
    return row.first == *used[0].value.as<std::string>();
  };
  const events::EventKind& kind = std::ranges::find_if(event_kinds(), is_chosen)->second;
  const std::string an_event = "an event of kind " + to_toml(*find(draft.given, "kind"));
  for (const Entry& entry : draft.given) {
    const auto is_it = [&](const Key& key) { return key.name == entry.key; };
    if (entry.key == "kind" || std::ranges::any_of(kind.keys, is_it)) continue;
    refuse_at(entry.value.origin, "{}{} is not a key of {}", prefix, entry.key, an_event);
  }

  draft.event.action = kind.make(draft);
  for (Entry& entry : read_keys(kind.keys, prefix, draft, warnings))
    used.push_back(std::move(entry));
  const std::vector<std::string>& needed = kind.needs_one_of;
  const auto is_given = [&](const std::string& key) { return draft.has(key); };
  if (!needed.empty() && std::ranges::none_of(needed, is_given)) {
    refuse_at(table.origin, "{} needs {}", an_event, alternatives(needed));
  }
  return {std::move(draft.event), std::move(used)};
}

}  // namespace rewire
