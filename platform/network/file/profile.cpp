#include "profile.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include <fmt/core.h>

#include "formats/text/numbers.hpp"
#include "formats/text/words.hpp"

namespace rewire::platform {

namespace {

/// Each repetition costs work, so a profile that repeats faster than this would hang the run.
constexpr double shortest_repetition = 1e-6;

std::optional<Distribution::Kind> distribution_named(std::string_view word) {
  if (word == "DET") return Distribution::Kind::fixed;
  if (formats::is_one_of(word, {"UNIF", "UNIFORM"})) return Distribution::Kind::uniform;
  if (formats::is_one_of(word, {"EXP", "EXPONENTIAL"})) return Distribution::Kind::exponential;
  if (formats::is_one_of(word, {"NORM", "NORMAL", "GAUSS", "GAUSSIAN"}))
    return Distribution::Kind::normal;
  return std::nullopt;
}

class ProfileReader {
 public:
  ProfileReader(const Origin& start, double period)
      : place_(start), loop_place_(start), period_(period) {
    profile_.source = start.source;
  }

  Profile read(std::string_view text) && {
    for (; !text.empty(); ++place_.line) {
      rest_ = formats::take_line(text);
      rest_ = formats::trimmed(rest_.substr(0, rest_.find_first_of("#%")));
      if (!rest_.empty()) read_line();
    }
    place_ = loop_place_;
    close_loop();
    return std::move(profile_);
  }

 private:
  [[noreturn]] void refuse(const std::string& cause) const { throw InputError(place_, cause); }

  bool take(std::string_view word) {
    std::string_view after = rest_;
    if (formats::take_word(after) != word) return false;
    rest_ = after;
    return true;
  }

  void read_line() {
    if (take("STOCHASTIC")) {
      if (!profile_.steps.empty()) refuse("STOCHASTIC must come before the first step");
      has_waits_ = true;
      if (take("LOOP")) repeat_after(profile_.pause.value_or(0));
    } else if (take("LOOPAFTER")) {
      repeat_after(number());
    } else if (take("PERIODICITY")) {
      period_ = number();
      repeat_after(profile_.pause.value_or(0));
    } else {
      read_step();
    }
    if (const auto extra = formats::trimmed(rest_); !extra.empty()) {
      refuse(formats::excerpt(extra) + " is more than a line of a profile holds");
    }
  }

  void repeat_after(double pause) {
    profile_.pause = pause;
    loop_place_ = place_;
  }

  void read_step() {
    Distribution wait = distribution();
    if (!has_waits_) {
      if (wait.kind != Distribution::Kind::fixed)
        refuse("random times need a first line STOCHASTIC");
      const Time time = from_seconds(wait.first);
      if (time < last_time_) {
        refuse(fmt::format("time {} comes after time {}; put them in order", wait.first,
                           to_seconds(last_time_)));
      }
      wait.first = to_seconds(time - std::exchange(last_time_, time));
    }
    profile_.steps.push_back({wait, distribution(), place_.line});
  }

  Distribution distribution() {
    std::string_view after = rest_;
    const auto kind = distribution_named(formats::take_word(after));
    if (!kind && has_waits_) refuse("after STOCHASTIC each number needs DET, UNIF, EXP or NORM");
    if (kind) rest_ = after;
    Distribution found{kind.value_or(Distribution::Kind::fixed), number()};
    if (kind == Distribution::Kind::uniform || kind == Distribution::Kind::normal)
      found.second = number();
    if (kind == Distribution::Kind::exponential && found.first == 0)
      refuse("EXP needs a rate above 0");
    if (kind == Distribution::Kind::uniform && found.second < found.first) {
      refuse("UNIF takes the lower limit first");
    }
    return found.low() == found.high() ? Distribution{Distribution::Kind::fixed, found.mean()}
                                       : found;
  }

  double number() {
    const std::string_view word = formats::take_word(rest_);
    if (word.empty()) refuse("a number is missing; a step is a time and a value");
    const auto found = formats::parse_number(word);
    if (!found) {
      refuse(formats::excerpt(word) +
             " is not a number; a profile has seconds and bytes a second, without units");
    }
    if (*found < 0) refuse(formats::excerpt(word) + " is below 0");
    return *found;
  }

  void close_loop() {
    if (period_ > 0) {
      if (has_waits_) refuse("a STOCHASTIC profile has no period; it repeats with LOOPAFTER");
      if (profile_.pause > 0) refuse("a profile has a period or a LOOPAFTER, not both");
      if (from_seconds(period_) < last_time_) refuse("the period ends before the last step");
      profile_.pause = to_seconds(from_seconds(period_) - last_time_);
    }
    if (!profile_.pause) return;
    double turn = *profile_.pause;
    for (const Profile::Step& step : profile_.steps) turn += step.wait.mean();
    if (turn < shortest_repetition) refuse("the profile repeats, but a turn takes less than 1 us");
  }

  Profile profile_;
  Origin place_;
  Origin loop_place_;
  /// What is left of the current line.
  std::string_view rest_;
  double period_;
  /// Whether each step gives the wait since the one before, and not its time.
  bool has_waits_ = false;
  Time last_time_{};
};

}  // namespace

double Distribution::mean() const {
  if (kind == Kind::uniform) return (first + second) / 2;
  return kind == Kind::exponential ? 1 / first : first;
}

double Distribution::low() const {
  if (kind == Kind::normal) return first - 3 * second;
  return kind == Kind::exponential ? 0 : first;
}

double Distribution::high() const {
  if (kind == Kind::uniform) return second;
  return kind == Kind::exponential ? 4 / first : first + 3 * second;
}

double Distribution::draw(Random& random) const {
  if (kind == Kind::fixed) return first;
  double value = 0;
  while (value <= 0) {
    if (kind == Kind::uniform) {
      value = first + (second - first) * random.uniform();
    } else if (kind == Kind::exponential) {
      value = random.exponential(mean());
    } else {
      const double radius = std::sqrt(random.exponential(2));
      value = first + second * radius * std::cos(2 * std::numbers::pi * random.uniform());
    }
  }
  return value;
}

bool Profile::is_random() const {
  return std::ranges::any_of(steps, [](const Step& step) {
    return step.wait.kind != Distribution::Kind::fixed ||
           step.value.kind != Distribution::Kind::fixed;
  });
}

Time Profile::period() const {
  Time sum = from_seconds(pause.value_or(0));
  for (const Step& step : steps) {
    sum = std::min(sum + from_seconds(step.wait.first), 4 * longest_time);
  }
  return sum;
}

Profile parse_profile(std::string_view text, const Origin& start, double period) {
  return ProfileReader(start, period).read(text);
}

}  // namespace rewire::platform
