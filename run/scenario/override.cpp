#include "override.hpp"

#include <charconv>

#include "formats/refuse.hpp"

namespace rewire {
namespace {

/// `rest` is the end of the override's key that is still to be followed.
void override_in_table(Table& table, std::string_view rest, const Override& change);

std::size_t list_index(const List& list, std::string_view rest, const Override& change) {
  const std::string_view word = rest.substr(0, rest.find('.'));
  const std::string name = change.key.substr(0, change.key.size() - rest.size() - 1);
  std::size_t index = 0;
  const auto parsed = std::from_chars(word.data(), word.data() + word.size(), index);
  if (parsed.ec != std::errc() || parsed.ptr != word.data() + word.size()) {
    refuse_at(change.value.origin, "say which {0} by its number, as in {0}.0.{1}", name, rest);
  }
  // The index after the last one adds a new item.
  if (index + (is_unset(change.value) ? 1 : 0) > list.size()) {
    refuse_at(change.value.origin, "there is no {}.{}: the scenario has {}, counted from 0", name,
              index, list.size());
  }
  return index;
}

void override_within(Value& value, std::string_view rest, const Override& change);

void override_in_list(List& list, std::string_view rest, const Override& change) {
  const std::size_t index = list_index(list, rest, change);
  if (index == list.size()) list.push_back({Table{}, change.value.origin});
  if (const std::size_t dot = rest.find('.'); dot != std::string_view::npos) {
    override_within(list[index], rest.substr(dot + 1), change);
  } else if (is_unset(change.value)) {
    list.erase(list.begin() + static_cast<std::ptrdiff_t>(index));
  } else {
    list[index] = change.value;
  }
}

void override_within(Value& value, std::string_view rest, const Override& change) {
  if (auto* table = value.as<Table>()) return override_in_table(*table, rest, change);
  if (auto* list = value.as<List>()) return override_in_list(*list, rest, change);
  refuse_at(change.value.origin, "{} is a single value, and has no \"{}\"",
            change.key.substr(0, change.key.size() - rest.size() - 1), rest);
}

void override_in_table(Table& table, std::string_view rest, const Override& change) {
  if (Value* existing = find(table, rest)) {
    if (is_unset(change.value)) {
      std::erase_if(table, [&](const Entry& entry) { return entry.key == rest; });
    } else {
      *existing = change.value;
    }
    return;
  }
  for (std::size_t dot = rest.rfind('.'); dot != std::string_view::npos && dot > 0;
       dot = rest.rfind('.', dot - 1)) {
    if (Value* outer = find(table, rest.substr(0, dot))) {
      return override_within(*outer, rest.substr(dot + 1), change);
    }
  }
  // Even an "unset" is added, so that a misspelt key is still reported as unknown.
  table.push_back({std::string(rest), change.value});
}

}  // namespace

std::string canonical_key(std::string_view key) {
  std::string result;
  for (const char letter : key) {
    if (letter == '[') {
      result += '.';
    } else if (std::string_view("]\"' ").find(letter) == std::string_view::npos) {
      result += letter;
    }
  }
  return result;
}

std::vector<Override> parse_overrides(const std::vector<std::string>& arguments) {
  std::vector<Override> overrides;
  for (const std::string& argument : arguments) {
    const Origin origin{"--set " + argument};
    const std::size_t equals = argument.find('=');
    const std::string key = canonical_key(argument.substr(0, equals));
    if (equals == std::string::npos || key.empty()) {
      throw InputError(origin, "expected KEY=VALUE, as in network.latency=50ms");
    }
    if (equals + 1 == argument.size()) {
      refuse_at(origin, "the value is missing; {}=unset removes the key", key);
    }
    overrides.push_back({key, parse_value(argument.substr(equals + 1), origin)});
  }
  return overrides;
}

bool is_unset(const Value& value) {
  const auto* text = value.as<std::string>();
  return text != nullptr && *text == "unset";
}

void apply_override(Table& document, const Override& change) {
  const Override canonical{canonical_key(change.key), change.value};
  const std::string& key = canonical.key;
  if (key.starts_with("event.") && find(document, "event") == nullptr) {
    document.push_back({"event", {List{}, change.value.origin}});
  }
  if (key.starts_with("sweep.") && find(document, "sweep") == nullptr) {
    document.push_back({"sweep", {Table{}, change.value.origin}});
  }
  override_in_table(document, key, canonical);
}

}  // namespace rewire
