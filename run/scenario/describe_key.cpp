#include <algorithm>
#include <cctype>

#include "key_info.hpp"
#include "run/scenario/events/kinds.hpp"

namespace rewire {

std::string_view unit_text(KeyUnit unit) {
  return unit == KeyUnit::rounds ? "rounds" : unit == KeyUnit::bytes ? "bytes" : "";
}

KeyInfo describe_key(std::string_view dotted_name) {
  std::string name(dotted_name);
  const bool of_event = name.starts_with("event.");
  if (of_event) name.erase(0, name.find_first_not_of(".0123456789", name.find('.')));
  if (of_event ? name.empty() : name == "event") return choice_of("Events");

  const std::vector<Key> keys = of_event ? event_keys() : scenario_keys();
  const auto key = std::ranges::find(keys, of_event ? short_event_key(name) : name, &Key::name);
  KeyInfo info = key != keys.end() ? key->info : KeyInfo();
  if (!info.label.empty() || name.empty()) return info;
  info.label = of_event ? "event " + name : name;
  std::ranges::replace_if(
      info.label, [](char c) { return c == '.' || c == '_'; }, ' ');
  info.label[0] = static_cast<char>(std::toupper(static_cast<unsigned char>(info.label[0])));
  return info;
}

}  // namespace rewire
