#include "column_names.hpp"

#include <array>
#include <set>
#include <string>

#include "formats/text/words.hpp"

namespace rewire::formats {
namespace {

/// The name in lower case, less punctuation, a unit in brackets, and words such as "node" and "id".
std::string stem_of(std::string_view name) {
  std::string stem =
      lower_case(name.substr(0, std::min<std::size_t>(name.find_first_of("(["), 64)));
  std::erase_if(stem, [](char c) { return c == ' ' || c == '_' || c == '.' || c == ':'; });
  for (const std::string_view filler : {"nodes", "node", "vertex", "name", "label"}) {
    if (const std::size_t at = stem.find(filler); at != stem.npos) stem.erase(at, filler.size());
  }
  if (stem.ends_with("id")) stem.resize(stem.size() - 2);
  return stem;
}

using Marks = std::pair<std::string_view, std::string_view>;

constexpr auto plain_marks = std::to_array<Marks>(
    {{"1", "2"}, {"0", "1"}, {"a", "b"}, {"a", "z"}, {"i", "j"}, {"u", "v"}, {"local", "remote"}});
constexpr auto direction_marks = std::to_array<Marks>({{"from", "to"},
                                                       {"source", "target"},
                                                       {"source", "destination"},
                                                       {"source", "dest"},
                                                       {"src", "dst"},
                                                       {"src", "dest"},
                                                       {"origin", "destination"},
                                                       {"origin", "dest"}});

bool are_twins(std::string_view first, std::string_view second, std::span<const Marks> marks) {
  for (const auto& [one, other] : marks) {
    if (first.size() + other.size() != second.size() + one.size()) continue;
    if (first.size() == one.size() && one.size() == 1) continue;
    for (std::size_t at = 0; (at = first.find(one, at)) != first.npos; ++at) {
      // One letter inside a word is no mark: "bat" and "bbt" are not twins.
      const bool is_letter = one.size() == 1 && !is_digit(one[0]);
      if (is_letter && at + 1 < first.size() && first[at + 1] >= 'a') continue;
      if (first.substr(0, at) == second.substr(0, at) && second.substr(at).starts_with(other) &&
          first.substr(at + one.size()) == second.substr(at + other.size())) {
        return true;
      }
    }
  }
  return false;
}

std::vector<std::string> compared_names(const Row& header) {
  constexpr std::size_t most_compared = 50;
  std::vector<std::string> names;
  for (const std::string_view name : header.fields) {
    if (names.size() == most_compared) break;
    names.push_back(to_number(name) ? "" : lower_case(name.substr(0, 64)));
  }
  return names;
}

}  // namespace

Meaning meaning_of(std::string_view name) {
  const std::string stem = stem_of(name);
  if (is_one_of(stem, {"source", "src", "from"})) return Meaning::source;
  if (is_one_of(stem, {"target", "tgt", "dst", "dest", "destination", "to"})) {
    return Meaning::target;
  }
  if (is_one_of(stem, {"x", "xpos", "posx", "xcoord", "xloc", "xm"})) return Meaning::x;
  if (is_one_of(stem, {"y", "ypos", "posy", "ycoord", "yloc", "ym"})) return Meaning::y;
  if (is_one_of(stem, {"lat", "latitude", "latdeg", "latitudedeg"})) return Meaning::latitude;
  if (is_one_of(stem, {"lon", "lng", "long", "longitude", "londeg", "longitudedeg"})) {
    return Meaning::longitude;
  }
  const bool named = !name.empty() && name.front() != '(' && name.front() != '[';
  return named && is_one_of(stem, {"", "mote", "sensor", "site"}) ? Meaning::id : Meaning::unknown;
}

std::optional<std::size_t> column_meaning(Meaning meaning, const Row& header) {
  for (std::size_t column = 0; column < header.size(); ++column) {
    if (meaning_of(header[column]) == meaning) return column;
  }
  return std::nullopt;
}

bool name_two_ends(std::string_view first, std::string_view second) {
  const std::string a = stem_of(first);
  const std::string b = stem_of(second);
  if (is_one_of(a + " " + b,
                {"u v", "i j", "row col", "row column", "start end", "head tail", "tail head",
                 "origin destination", "sender receiver", "parent child"})) {
    return true;
  }
  // Plain "1, 2" and "a, b" are ids.
  if (a.empty() || b.empty() || first.size() < 2 || is_digit(first.front())) return false;
  const std::string stem = a.substr(0, a.size() - 1);
  return is_one_of(stem, {"", "id", "end", "var", "column", "col", "numericid"}) &&
         ((a == stem + "1" && b == stem + "2") || (a == stem + "a" && b == stem + "b"));
}

bool holds_units(const Row& row, std::size_t first, std::size_t second) {
  const auto is_unit = [](std::string_view field) {
    if (field.size() > 2 && (field.front() == '[' || field.front() == '(')) {
      field = field.substr(1, field.size() - 2);
    }
    return is_one_of(lower_case(field),
                     {"", "-", "m", "km", "cm", "mm", "deg", "degrees", "\u00B0"});
  };
  return is_unit(row[first]) && is_unit(row[second]) && (row[first] == row[second]) &&
         std::ranges::none_of(row.fields, is_number);
}

std::optional<EndColumns> source_and_target(const Row& header) {
  const auto source = column_meaning(Meaning::source, header);
  const auto target = column_meaning(Meaning::target, header);
  if (!source || !target) return std::nullopt;
  return EndColumns{*source, *target};
}

std::vector<EndColumns> directed_twin_columns(const Row& header) {
  const std::vector<std::string> names = compared_names(header);
  std::vector<EndColumns> twins;
  for (std::size_t from = 0; from < names.size(); ++from) {
    for (std::size_t to = 0; to < names.size(); ++to) {
      if (are_twins(names[from], names[to], direction_marks)) twins.push_back({from, to});
    }
  }
  return twins;
}

std::optional<EndColumns> twin_columns(const Row& header) {
  const std::vector<std::string> names = compared_names(header);
  for (std::size_t from = 0; from < names.size(); ++from) {
    for (std::size_t to = 0; to < names.size(); ++to) {
      if (are_twins(names[from], names[to], plain_marks) ||
          are_twins(names[from], names[to], direction_marks) ||
          (from < to && name_two_ends(header[from], header[to]))) {
        return EndColumns{from, to};
      }
    }
  }
  return std::nullopt;
}

bool share_values(std::span<const Row> rows, std::size_t first, std::size_t second) {
  std::set<std::string_view> values;
  for (const Row& row : rows) values.insert(row[first]);
  values.erase("");
  return std::ranges::any_of(rows, [&](const Row& row) { return values.contains(row[second]); });
}

}  // namespace rewire::formats
