#pragma once

#include <array>
#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

#include "names.hpp"
#include "platform/network/settings.hpp"
#include "protocols/time.hpp"
#include "value.hpp"

namespace rewire {

/// One key's value, read as the type that the key needs. Each reader throws InputError, and
/// leaves the value in the form in which it is printed.
class Field {
 public:
  Field(std::string name, Value& value, std::vector<std::string>& warnings);

  const std::string& name() const { return name_; }
  const Value& value() const { return value_; }
  const Origin& origin() const { return value_.origin; }

  bool flag();
  std::int64_t whole(std::int64_t least, std::int64_t most);
  /// The limits themselves are allowed.
  double number(double least, double most);
  /// A finite number that is greater than the limit.
  double above(double limit);
  /// A number from 0 to 1.
  double share() { return number(0, 1); }
  double share_below_one();

  /// A time with a unit.
  Time time();
  /// A time with a unit, or a bare number of rounds.
  Time moment(Time period);
  /// A moment that is not 0.
  Time interval(Time period);
  /// Refuses the time 0, and returns any other.
  Time positive(Time time) const;
  /// A time, or two for a spread.
  platform::LatencyRange latency();
  double bytes_per_second();

  std::string text();
  /// One name or a list of distinct names. A whole number counts as text.
  std::vector<std::string> names();
  /// The two items of a list.
  std::array<Field, 2> pair(const std::string& example);
  /// The absolute path of a file that exists.
  std::filesystem::path file(const std::filesystem::path& scenario_folder);

  /// Whether it is this word, in any letter case.
  bool is(std::string_view word) const;
  /// An index into the words.
  std::size_t choice(const std::vector<std::string>& words);

  template <class Enum, std::size_t Count>
  Enum choice(const std::array<Named<Enum>, Count>& known) {
    std::vector<std::string> words;
    words.reserve(Count);
    for (const Named<Enum>& named : known) words.emplace_back(named.name);
    return known[choice(words)].value;
  }

  /// Null for "detect".
  const formats::GraphFormat* graph_format();
  /// A name that iconv knows.
  std::string encoding();

  /// Throws "KEY must be WANTED, not VALUE".
  [[noreturn]] void expect(const std::string& wanted) const;
  /// Throws "KEY TEXT".
  [[noreturn]] void fail(const std::string& text) const;
  void warn(const std::string& text) const;

 private:
  double real(const std::string& wanted) const;
  Time rounded(long double nanoseconds) const;

  std::string name_;
  Value& value_;
  std::vector<std::string>& warnings_;
};

}  // namespace rewire
