#include <algorithm>
#include <cmath>
#include <limits>

#include <fmt/core.h>

#include "keys.hpp"

namespace rewire {
namespace {

std::int64_t whole_limit(double limit) {
  if (limit >= 0x1p63) return std::numeric_limits<std::int64_t>::max();
  return static_cast<std::int64_t>(std::max(limit, -0x1p63));
}

}  // namespace

const protocols::Option* find_option(const std::vector<protocols::Option>& options,
                                     const std::string& key) {
  const auto found = std::ranges::find_if(
      options, [&](const auto& option) { return option.name == key.substr(key.find('.') + 1); });
  return found == options.end() ? nullptr : &*found;
}

void add_option_key(std::vector<Key>& keys, const protocols::Option& option, Key key) {
  const auto is_it = [&](const Key& other) { return other.name == key.name; };
  if (std::ranges::any_of(keys, is_it)) return;
  const bool is_time = std::holds_alternative<protocols::Rounds>(option.fallback);
  key.info = KeyInfo(option.label.c_str(), is_time ? KeyUnit::rounds : KeyUnit::none);
  keys.push_back(std::move(key));
}

Value option_default(const protocols::Option& option, const Draft& draft) {
  if (option.fallback_for != nullptr) return {option.fallback_for(draft.settings.protocol)};
  return std::visit(
      [](const auto& fallback) -> Value {
        if constexpr (std::is_same_v<decltype(fallback), const protocols::Rounds&>) {
          return {fallback.count};
        } else {
          return {fallback};
        }
      },
      option.fallback);
}

protocols::OptionValue option_value(const protocols::Option& option, Field& field, Time period) {
  if (std::holds_alternative<bool>(option.fallback)) return field.flag();
  if (std::holds_alternative<double>(option.fallback)) {
    return field.number(option.least, option.most);
  }
  if (std::holds_alternative<std::int64_t>(option.fallback)) {
    return field.whole(whole_limit(std::ceil(option.least)), whole_limit(std::floor(option.most)));
  }
  if (std::holds_alternative<std::string>(option.fallback)) {
    return option.choices.empty() ? field.text() : option.choices[field.choice(option.choices)];
  }
  const Time time = field.moment(period);
  const double rounds = static_cast<double>(time.count()) / static_cast<double>(period.count());
  if (rounds < option.least) field.expect(fmt::format("at least {} rounds", option.least));
  if (rounds > option.most) field.expect(fmt::format("at most {} rounds", option.most));
  return time;
}

}  // namespace rewire
