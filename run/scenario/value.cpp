#include "value.hpp"

#include <algorithm>
#include <optional>
#include <sstream>
#include <utility>

#include <fmt/core.h>
#include <toml++/toml.h>

#include "formats/refuse.hpp"
#include "formats/text/numbers.hpp"
#include "formats/text/read_text.hpp"

namespace rewire {
namespace {

constexpr std::size_t largest_scenario_bytes = std::size_t{16} << 20;
constexpr std::size_t deepest_nesting = 256;

/// toml++ limits the nesting of values, but recurses through a dotted key of any length.
void refuse_endless_keys(std::string_view text, Origin origin) {
  std::size_t dots = 0;
  char previous = 0;
  for (const char letter : text) {
    if (letter == '\n' && origin.line > 0) ++origin.line;
    if (letter == '\n' || letter == ',' || letter == '=') dots = 0;
    if (letter == '.' && previous != '.' && ++dots > deepest_nesting) {
      refuse_at(origin, "a key has more than {} parts", deepest_nesting);
    }
    previous = letter;
  }
}

/// Line numbers are filled in if `origin` has one.
Value from_node(const toml::node& node, Origin origin);

Table from_table(const toml::table& table, const Origin& origin) {
  std::vector<std::pair<const toml::key*, const toml::node*>> members;
  for (const auto& [key, node] : table) members.emplace_back(&key, &node);
  std::stable_sort(members.begin(), members.end(), [](const auto& left, const auto& right) {
    return left.first->source().begin < right.first->source().begin;
  });
  Table result;
  for (const auto& [key, node] : members) {
    result.push_back({std::string(key->str()), from_node(*node, origin)});
  }
  return result;
}

Value from_node(const toml::node& node, Origin origin) {
  if (origin.line > 0 && node.source().begin.line > 0) origin.line = node.source().begin.line;
  if (const auto* flag = node.as_boolean()) return {flag->get(), origin};
  if (const auto* whole = node.as_integer()) return {whole->get(), origin};
  if (const auto* real = node.as_floating_point()) return {real->get(), origin};
  if (const auto* text = node.as_string()) return {text->get(), origin};
  if (const auto* table = node.as_table()) return {from_table(*table, origin), origin};
  if (const auto* array = node.as_array()) {
    List list;
    for (const toml::node& item : *array) list.push_back(from_node(item, origin));
    return {std::move(list), origin};
  }
  std::ostringstream date;
  date << toml::node_view<const toml::node>(node);
  return {date.str(), origin};
}

std::string_view trimmed(std::string_view text) {
  const std::size_t first = text.find_first_not_of(" \t");
  if (first == std::string_view::npos) return {};
  return text.substr(first, text.find_last_not_of(" \t") + 1 - first);
}

/// Replaces the no-break spaces that text copied from a web page has, except within quotes.
std::string with_plain_spaces(std::string_view text) {
  constexpr std::string_view no_break_space = "\u00a0";
  std::string plain;
  while (!text.empty()) {
    std::size_t length = 1;
    if (text.starts_with(no_break_space)) {
      text.remove_prefix(no_break_space.size());
      plain += ' ';
      continue;
    }
    if (text.front() == '#') length = text.find('\n');
    if (text.front() == '"' || text.front() == '\'') {
      const bool triple = text.starts_with(std::string(3, text.front()));
      const std::string_view quote = text.substr(0, triple ? 3 : 1);
      length = quote.size();
      while (length < text.size() && !text.substr(length).starts_with(quote)) {
        length += text[length] == '\\' && quote.front() == '"' ? 2 : 1;
      }
      length += quote.size();
    }
    plain += text.substr(0, length);
    text.remove_prefix(std::min(length, text.size()));
  }
  return plain;
}

/// What to do about the usual slips on a line that is not TOML.
std::string syntax_advice(std::string_view line) {
  if (line.find("“") != std::string_view::npos || line.find("”") != std::string_view::npos) {
    return "Use straight quotation marks.";
  }
  const std::size_t equals = line.find('=');
  if (equals == std::string_view::npos) {
    return line.starts_with('[') ? "" : "A setting reads key = value, and a comment starts with #.";
  }
  const std::string_view rest = line.substr(equals + 1);
  std::string value(trimmed(rest.substr(0, rest.find('#'))));
  if (value.empty() || formats::parse_number(value) || value == "true" || value == "false")
    return "";
  if (value.find_first_of("\"'[{") != std::string::npos) {
    return value.find('\\') == std::string::npos ? "" : "Write a path with / for \\.";
  }
  if (value.find_first_not_of("0123456789,.+- ") == std::string::npos) {
    return "Write a number with a decimal point, and without commas or spaces.";
  }
  return fmt::format("Text and times need quotation marks, as in \"{}\".", value);
}

[[noreturn]] void refuse_syntax(const toml::parse_error& error, const std::string& text,
                                const std::string& source) {
  const std::size_t number = error.source().begin.line;
  std::istringstream lines(text);
  std::string line;
  for (std::size_t i = 0; i < number; ++i) std::getline(lines, line);
  const std::string advice = line.size() <= 200 ? syntax_advice(trimmed(line)) : "";
  refuse_at({source, number}, "not valid TOML ({}){}{}", error.description(),
            advice.empty() ? "" : ". ", advice);
}

std::optional<Value> as_strict_toml(std::string_view text, const Origin& origin) {
  // Outside quotes, TOML would drop all that follows a "#".
  if (text.find('#') < text.find_first_of("\"'")) return std::nullopt;
  try {
    const toml::table table = toml::parse("value = " + std::string(text));
    if (table.size() == 1) return from_node(*table.get("value"), {origin.source});
    return std::nullopt;
  } catch (const toml::parse_error&) {
    return std::nullopt;
  }
}

/// The items between a pair of brackets, cut at the commas that are not nested or quoted.
std::vector<std::string_view> bracketed_items(std::string_view text) {
  std::vector<std::string_view> items;
  int depth = 0;
  char quote = 0;
  std::size_t start = 1;
  for (std::size_t i = 1; i < text.size(); ++i) {
    const char letter = text[i];
    if (i + 1 == text.size() || (letter == ',' && depth == 0 && quote == 0)) {
      items.push_back(trimmed(text.substr(start, i - start)));
      start = i + 1;
    } else if (quote != 0) {
      if (letter == quote) quote = 0;
    } else if (letter == '"' || letter == '\'') {
      quote = letter;
    } else {
      depth += (letter == '[' || letter == '{') - (letter == ']' || letter == '}');
    }
  }
  if (items.back().empty()) items.pop_back();
  return items;
}

Value lenient_value(std::string_view text, const Origin& origin, std::size_t depth) {
  if (depth > deepest_nesting) throw InputError(origin, "the value is nested too deeply");
  if (auto value = as_strict_toml(text, origin)) return std::move(*value);
  if (text.starts_with('[') && text.ends_with(']')) {
    List list;
    for (const auto item : bracketed_items(text)) {
      list.push_back(lenient_value(item, origin, depth + 1));
    }
    return {std::move(list), origin};
  }
  if (text.starts_with('{') && text.ends_with('}')) {
    Table table;
    for (const auto item : bracketed_items(text)) {
      const std::size_t equals = item.find('=');
      if (equals == std::string_view::npos) throw InputError(origin, "expected {KEY=VALUE, ...}");
      std::string key(trimmed(item.substr(0, equals)));
      std::erase(key, '"');
      table.push_back({key, lenient_value(trimmed(item.substr(equals + 1)), origin, depth + 1)});
    }
    return {std::move(table), origin};
  }
  // ".5" is a number, but "007" stays an id.
  const auto number = formats::parse_number(text);
  if (number && text.find('.') != std::string_view::npos) return {*number, origin};
  return {std::string(text), origin};
}

}  // namespace

const Value* find(const Table& table, std::string_view key) {
  const auto found =
      std::ranges::find_if(table, [&](const Entry& entry) { return entry.key == key; });
  return found == table.end() ? nullptr : &found->value;
}

Value* find(Table& table, std::string_view key) {
  return const_cast<Value*>(find(std::as_const(table), key));
}

TomlFile read_toml(const std::filesystem::path& path, const std::string& legacy_encoding) {
  const formats::Encoding encoding{.legacy = [&](std::string_view) { return legacy_encoding; }};
  const auto [text, note] = formats::read_text(path, {encoding, largest_scenario_bytes});
  return {parse_toml(text, path.string()), note};
}

Table parse_toml(std::string_view document, const std::string& source) {
  const std::string text = with_plain_spaces(document);
  const Origin origin{source, 1};
  refuse_endless_keys(text, origin);
  try {
    return from_table(toml::parse(text), origin);
  } catch (const toml::parse_error& error) {
    refuse_syntax(error, text, origin.source);
  }
}

Value parse_value(std::string_view text, const Origin& origin) {
  refuse_endless_keys(text, origin);
  Value value = lenient_value(trimmed(text), origin, 0);
  value.origin = origin;
  return value;
}

}  // namespace rewire
