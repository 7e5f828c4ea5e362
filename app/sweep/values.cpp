#include "values.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <vector>

#include <fmt/core.h>

#include "formats/refuse.hpp"
#include "formats/text/numbers.hpp"
#include "run/scenario/units.hpp"
#include "run/text/amounts.hpp"
#include "run/text/suggest.hpp"

namespace rewire::app::sweep {
namespace {

/// Doubles hold every whole number up to this.
constexpr double largest_exact_whole = 9e15;

std::optional<double> plain_number(const Value& value) {
  if (const auto* whole = value.as<std::int64_t>()) return static_cast<double>(*whole);
  if (const auto* real = value.as<double>(); real != nullptr && std::isfinite(*real)) return *real;
  return std::nullopt;
}

double to_digits(double number, int digits) {
  return formats::parse_number(fmt::format("{:.{}g}", number, digits)).value_or(number);
}

/// Steps are worked out, and written, in the unit in which `from` is written.
class Range {
 public:
  Range(std::string_view key, const Value& range)
      : key_(key), origin_(range.origin), table_(std::get<Table>(range.data)) {
    check_keys();
    if (const auto* text = required("from").as<std::string>()) {
      suffix_ = text->substr(text->find_last_of("0123456789. ") + 1);
    }
    from_ = amount("from");
    to_ = amount("to");
  }

  List values() const {
    const bool round = flag("round");
    List values;
    for (const double number : has("count") ? counted_steps() : fixed_steps()) {
      values.push_back(to_value(round ? std::round(number) : number));
    }
    return values;
  }

 private:
  [[noreturn]] void fail(const std::string& cause) const {
    refuse_at(origin_, "the range of sweep.{} {}", key_, cause);
  }

  bool has(std::string_view name) const { return find(table_, name) != nullptr; }

  const Value& required(const std::string& name) const {
    const Value* value = find(table_, name);
    if (value == nullptr) fail("needs \"" + name + "\"");
    return *value;
  }

  void check_keys() const {
    const std::vector<std::string> known = {"from", "to", "step", "count", "log", "round"};
    for (const Entry& entry : table_) {
      if (std::ranges::find(known, entry.key) != known.end()) continue;
      fail(fmt::format("has the unknown key \"{}\"; use {}", entry.key, alternatives(known)));
    }
    if (has("step") && has("count")) fail("takes \"step\" or \"count\", not both");
    if (flag("log") && !has("count")) fail("is logarithmic, so it needs \"count\"");
  }

  bool flag(const std::string& name) const {
    if (!has(name)) return false;
    const bool* value = required(name).as<bool>();
    if (value == nullptr) fail("needs true or false for \"" + name + "\"");
    return *value;
  }

  double amount(const std::string& name) const {
    const auto given = magnitude_of(required(name));
    const auto unit = suffix_.empty() ? Magnitude{1, ""} : magnitude_of(Value{"1" + suffix_});
    if (!given || !unit) fail("needs a number, a time or a bandwidth for \"" + name + "\"");
    if (given->unit != unit->unit) fail("has units that differ in \"from\" and \"" + name + "\"");
    const double number = given->number / unit->number;
    if (std::abs(number) > largest_exact_whole) fail("has too large a \"" + name + "\"");
    return number;
  }

  std::vector<double> fixed_steps() const {
    const bool whole_ends =
        required("from").as<std::int64_t>() && required("to").as<std::int64_t>();
    if (!has("step") && !whole_ends) fail("needs \"step\" or \"count\"");
    const double step = has("step") ? amount("step") : 1;
    const double last = std::floor((to_ - from_) / step + 1e-9);
    if (step == 0 || last < 0) fail("never gets from \"from\" to \"to\" with this \"step\"");
    if (last >= max_runs) fail("has more than " + grouped(max_runs) + " values");
    std::vector<double> steps;
    for (int index = 0; index <= static_cast<int>(last); ++index) {
      steps.push_back(tidy(from_ + index * step));
    }
    return steps;
  }

  std::vector<double> counted_steps() const {
    const auto* count = required("count").as<std::int64_t>();
    if (count == nullptr || *count < 2 || *count > static_cast<std::int64_t>(max_runs)) {
      fail("needs a \"count\" from 2 to " + grouped(max_runs));
    }
    const bool log = flag("log");
    if (log && (from_ <= 0 || to_ <= 0)) fail("is logarithmic, so its ends must be above 0");
    std::vector<double> steps = {tidy(from_)};
    for (std::int64_t index = 1; index < *count - 1; ++index) {
      const double share = static_cast<double>(index) / static_cast<double>(*count - 1);
      steps.push_back(log ? to_digits(from_ * std::pow(to_ / from_, share), 6)
                          : tidy(from_ + share * (to_ - from_)));
    }
    steps.push_back(tidy(to_));
    return steps;
  }

  /// Drops rounding errors, so that 0.1 + 2 × 0.1 reads 0.3.
  static double tidy(double number) {
    return number == std::round(number) ? number : to_digits(number, 12);
  }

  Value to_value(double number) const {
    if (!suffix_.empty()) return {formats::number_text(number) + suffix_, origin_};
    if (number == std::round(number)) return {static_cast<std::int64_t>(number), origin_};
    return {number, origin_};
  }

  std::string key_;
  Origin origin_;
  const Table& table_;
  std::string suffix_;
  double from_ = 0;
  double to_ = 0;
};

}  // namespace

std::optional<Magnitude> magnitude_of(const Value& value) {
  if (const auto number = plain_number(value)) return Magnitude{*number, ""};
  const auto* text = value.as<std::string>();
  if (text == nullptr) return std::nullopt;
  if (const auto time = parse_nanoseconds(*text)) {
    return Magnitude{static_cast<double>(*time / 1e9L), "s"};
  }
  if (const auto rate = parse_bytes_per_second(*text)) return Magnitude{*rate * 8, "bit/s"};
  return std::nullopt;
}

std::string cell_text(const Value& value) {
  if (const auto* text = value.as<std::string>()) return *text;
  if (const auto* real = value.as<double>()) return formats::number_text(*real);
  return to_toml(value);
}

bool is_range(const Value& value) {
  const auto* table = value.as<Table>();
  return table != nullptr && (find(*table, "from") != nullptr || find(*table, "to") != nullptr);
}

List expand_values(std::string_view key, const Value& value) {
  const auto* list = value.as<List>();
  List values = list != nullptr   ? *list
                : is_range(value) ? Range(key, value).values()
                                  : List{value};
  if (values.empty()) refuse_at(value.origin, "sweep.{} has no values", key);
  std::set<std::string> seen;
  for (const Value& item : values) {
    if (seen.insert(cell_text(item)).second) continue;
    refuse_at(item.origin, "sweep.{} has the value {} twice", key, to_toml(item));
  }
  return values;
}

}  // namespace rewire::app::sweep
