#include "field.hpp"

#include <cmath>
#include <cstdlib>
#include <limits>
#include <set>
#include <utility>

#include <fmt/core.h>

#include "formats/graphs/formats.hpp"
#include "formats/text/encoding.hpp"
#include "formats/text/numbers.hpp"
#include "formats/text/unicode.hpp"
#include "run/text/suggest.hpp"
#include "units.hpp"

namespace rewire {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view time_form = "a time such as \"20ms\" (ns, us, ms, s, min, h or d)";

template <class Number>
std::string range_text(Number least, Number most) {
  if (most < std::numeric_limits<Number>::max()) {
    return least > std::numeric_limits<Number>::lowest()
               ? fmt::format(" from {} to {}", least, most)
               : fmt::format(" up to {}", most);
  }
  return least > std::numeric_limits<Number>::lowest() ? fmt::format(" of {} or more", least) : "";
}

/// Explains why a text is refused that may look right to the user.
std::string advice_on(const Value& value, std::string_view wanted) {
  const auto* text = value.as<std::string>();
  if (text == nullptr) return "";
  const bool bare = formats::parse_number(*text)
                        ? wanted.find("number") != std::string_view::npos
                        : wanted.starts_with("true") && (*text == "true" || *text == "false");
  if (bare && value.origin.line > 0) return "; drop the quotation marks";
  const std::size_t comma = text->find(',');
  if (comma != std::string::npos && formats::parse_number(text->substr(0, comma))) {
    return "; write a decimal point and no commas, and a list as [a, b]";
  }
  return "";
}

fs::path with_home(const std::string& path) {
  const char* home = std::getenv("HOME");
  return home != nullptr && path.starts_with("~/") ? fs::path(home) / path.substr(2)
                                                   : fs::path(path);
}

}  // namespace

Field::Field(std::string name, Value& value, std::vector<std::string>& warnings)
    : name_(std::move(name)), value_(value), warnings_(warnings) {}

void Field::fail(const std::string& text) const { throw InputError(origin(), name_ + " " + text); }

void Field::warn(const std::string& text) const {
  warnings_.push_back(origin().says(name_ + " " + text));
}

const formats::GraphFormat* Field::graph_format() {
  std::vector<std::string> words = formats::graph_format_names();
  words.insert(words.begin(), "detect");
  return formats::find_graph_format(words[choice(words)]);
}

std::string Field::encoding() {
  const auto* name = value_.as<std::string>();
  if (name == nullptr || !formats::is_known_encoding(*name)) {
    expect(R"(an encoding that iconv -l lists, such as "Windows-1250" or "Shift_JIS")");
  }
  return *name;
}

void Field::expect(const std::string& wanted) const {
  const std::string given = to_toml(value_);
  fail(fmt::format("must be {}, not {}{}{}", wanted,
                   value_.as<std::string>() != nullptr ? "the text " : "",
                   given.size() <= 100 ? given : "what is given", advice_on(value_, wanted)));
}

bool Field::flag() {
  if (const auto* flag = value_.as<bool>()) return *flag;
  expect("true or false");
}

std::int64_t Field::whole(std::int64_t least, std::int64_t most) {
  if (const auto* real = value_.as<double>()) {
    if (std::abs(*real) <= 0x1p53 && *real == std::floor(*real)) {
      value_.data = static_cast<std::int64_t>(*real);
    }
  }
  const auto* whole = value_.as<std::int64_t>();
  if (whole != nullptr && *whole >= least && *whole <= most) return *whole;
  expect(whole == nullptr ? fmt::format("a whole number from {} to {}", least, most)
                          : "a whole number" + range_text(least, most));
}

double Field::real(const std::string& wanted) const {
  if (const auto* whole = value_.as<std::int64_t>()) return static_cast<double>(*whole);
  const auto* real = value_.as<double>();
  if (real == nullptr || !std::isfinite(*real)) expect(wanted);
  return *real;
}

double Field::number(double least, double most) {
  const std::string wanted = "a number" + range_text(least, most);
  const double number = real(wanted);
  if (number < least || number > most) expect(wanted);
  value_.data = number;
  return number;
}

double Field::above(double limit) {
  const std::string wanted = fmt::format("a number above {}", limit);
  if (real(wanted) <= limit) expect(wanted);
  return number(limit, std::numeric_limits<double>::max());
}

double Field::share_below_one() {
  const std::string wanted = "a number from 0 to below 1";
  if (real(wanted) < 0 || real(wanted) >= 1) expect(wanted);
  return share();
}

Time Field::rounded(long double nanoseconds) const {
  if (nanoseconds < 0) expect("0 or more");
  if (nanoseconds >= static_cast<long double>(longest_time.count())) {
    expect(fmt::format("less than {} of simulated time", time_text(longest_time)));
  }
  const Time time(std::llround(nanoseconds));
  if (std::abs(static_cast<long double>(time.count()) - nanoseconds) > nanoseconds / 1000) {
    if (time == Time::zero()) expect("at least 1ns, the step of the clock");
    warn(fmt::format("is rounded to {}: the clock counts whole nanoseconds", time_text(time)));
  }
  return time;
}

Time Field::time() {
  const std::string wanted(time_form);
  if (const auto* text = value_.as<std::string>()) {
    if (const auto nanoseconds = parse_nanoseconds(*text)) return rounded(*nanoseconds);
  } else if (real(wanted) == 0) {
    return Time::zero();
  }
  expect(wanted);
}

Time Field::moment(Time period) {
  const std::string wanted = fmt::format("a number of rounds or {}", time_form);
  const auto* text = value_.as<std::string>();
  if (text == nullptr) return rounded(static_cast<long double>(period.count()) * real(wanted));
  if (!parse_nanoseconds(*text)) expect(wanted);
  return time();
}

Time Field::positive(Time time) const {
  if (time == Time::zero()) expect("above 0");
  return time;
}

Time Field::interval(Time period) { return positive(moment(period)); }

platform::LatencyRange Field::latency() {
  if (value_.as<List>() == nullptr) {
    const Time both = time();
    return {both, both};
  }
  auto ends = pair(R"(["5ms", "80ms"])");
  const platform::LatencyRange range{ends[0].time(), ends[1].time()};
  if (range.least > range.most) expect("a spread with the lower latency first");
  return range;
}

double Field::bytes_per_second() {
  const auto* text = value_.as<std::string>();
  const auto rate = text != nullptr ? parse_bytes_per_second(*text) : std::nullopt;
  if (!rate) expect(R"(a rate such as "10Mbps" (bits) or "1.25MBps" (bytes))");
  if (*rate < 0.125 || *rate > 1e18 / 8) expect("from 1bps to 1000000Tbps");
  return *rate;
}

std::string Field::text() {
  if (const auto* whole = value_.as<std::int64_t>()) value_.data = std::to_string(*whole);
  if (const auto* text = value_.as<std::string>()) return *text;
  expect("text in quotation marks");
}

std::vector<std::string> Field::names() {
  if (value_.as<List>() == nullptr) value_.data = List{value_};
  std::vector<std::string> names;
  std::set<std::string> seen;
  for (Value& item : *value_.as<List>()) {
    names.push_back(formats::in_nfc(Field(name_, item, warnings_).text()));
    if (!seen.insert(names.back()).second) fail(fmt::format("has {} twice", to_toml(item)));
  }
  if (names.empty()) fail("is empty");
  return names;
}

std::array<Field, 2> Field::pair(const std::string& example) {
  auto* list = value_.as<List>();
  if (list == nullptr || list->size() != 2) expect("two values, such as " + example);
  return {Field(name_, list->front(), warnings_), Field(name_, list->back(), warnings_)};
}

fs::path Field::file(const fs::path& scenario_folder) {
  const std::string given = text();
  if (given.empty() || given.find('\0') != std::string::npos) expect("the name of a file");
  const fs::path beside = fs::absolute(scenario_folder / with_home(given));
  const fs::path here = fs::absolute(with_home(given));
  std::error_code error;
  const bool typed = origin().line == 0;
  const fs::path path = typed && fs::exists(here, error) ? here : beside;
  if (!fs::exists(path, error)) {
    fail(fmt::format("names {}: {}{}", path.string(), error ? error.message() : "no such file",
                     !typed && fs::exists(here, error)
                         ? " (a path is relative to the scenario file, not to the current folder)"
                         : ""));
  }
  if (fs::is_directory(path)) fail(fmt::format("names {}, which is a folder", path.string()));
  if (fs::exists(beside, error) && !fs::equivalent(path, beside, error) && !error) {
    warn(fmt::format("is {}, not the file of that name beside the scenario", path.string()));
  }
  // A link keeps its own name, which may tell the format.
  fs::path absolute = fs::canonical(path.parent_path()) / path.filename();
  value_.data = absolute.string();
  return absolute;
}

bool Field::is(std::string_view word) const {
  const auto* text = value_.as<std::string>();
  return text != nullptr && folded(*text) == folded(word);
}

std::size_t Field::choice(const std::vector<std::string>& words) {
  const auto* text = value_.as<std::string>();
  if (text == nullptr) expect(alternatives(words));
  std::size_t found = words.size();
  for (std::size_t i = 0; i < words.size(); ++i) {
    if (words[i] == *text || (found == words.size() && is(words[i]))) found = i;
  }
  if (found == words.size()) {
    fail(fmt::format("cannot be {}; did you mean \"{}\"? It may be {}.", to_toml(value_),
                     nearest(*text, words), alternatives(words)));
  }
  value_.data = words[found];
  return found;
}

}  // namespace rewire
