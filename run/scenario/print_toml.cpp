// toml++'s own printer is not used: it sorts the keys and writes 0.99 as 0.98999999999999999.

#include <algorithm>
#include <cctype>

#include "formats/text/json.hpp"
#include "formats/text/numbers.hpp"
#include "value.hpp"

namespace rewire {
namespace {

std::string toml_key(const std::string& key) {
  const bool bare = !key.empty() && std::ranges::all_of(key, [](unsigned char letter) {
    return std::isalnum(letter) != 0 || letter == '_' || letter == '-';
  });
  return bare ? key : formats::string_literal(key);
}

std::string toml_pair(const Entry& entry) {
  return toml_key(entry.key) + " = " + to_toml(entry.value);
}

template <class Items, class Print>
std::string comma_separated(const Items& items, Print print) {
  std::string text;
  for (const auto& item : items) text += (text.empty() ? "" : ", ") + print(item);
  return text;
}

bool is_list_of_tables(const Value& value) {
  const auto* list = value.as<List>();
  return list != nullptr && !list->empty() &&
         std::all_of(list->begin(), list->end(),
                     [](const Value& item) { return item.as<Table>() != nullptr; });
}

std::string toml_section(const std::string& heading, const Table& table) {
  std::string text = "\n" + heading + "\n";
  for (const Entry& entry : table) text += toml_pair(entry) + "\n";
  return text;
}

}  // namespace

std::string to_toml(const Value& value) {
  if (const auto* flag = value.as<bool>()) return *flag ? "true" : "false";
  if (const auto* whole = value.as<std::int64_t>()) return std::to_string(*whole);
  if (const auto* text = value.as<std::string>()) return formats::string_literal(*text);
  if (const auto* list = value.as<List>()) {
    return "[" + comma_separated(*list, [](const Value& item) { return to_toml(item); }) + "]";
  }
  if (const auto* table = value.as<Table>()) return "{" + comma_separated(*table, toml_pair) + "}";
  const std::string number = formats::number_text(std::get<double>(value.data));
  return number.find_first_not_of("-0123456789") == std::string::npos ? number + ".0" : number;
}

std::string to_toml_document(const Table& document) {
  std::string top;
  std::string sections;
  for (const Entry& entry : document) {
    if (const auto* table = entry.value.as<Table>()) {
      sections += toml_section("[" + toml_key(entry.key) + "]", *table);
    } else if (is_list_of_tables(entry.value)) {
      for (const Value& item : *entry.value.as<List>()) {
        sections += toml_section("[[" + toml_key(entry.key) + "]]", *item.as<Table>());
      }
    } else {
      top += toml_pair(entry) + "\n";
    }
  }
  return top + sections;
}

}  // namespace rewire
