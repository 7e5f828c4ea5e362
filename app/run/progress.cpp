#include "progress.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "run/text/amounts.hpp"

namespace rewire::app {
namespace {

/// A run counts as long once it has taken this many seconds, and has as many to go.
constexpr double long_run_seconds = 10;

}  // namespace

RunProgress::RunProgress(const agents::Settings& settings, Console& console)
    : settings_(settings),
      console_(console),
      start_seconds_(console.seconds()),
      may_suggest_delay_(settings.network.model == platform::NetworkModel::flow) {}

void RunProgress::show(Time now, double lambda2) {
  if (now == Time::zero()) return;
  if (may_suggest_delay_ && console_.seconds() - start_seconds_ >= long_run_seconds &&
      seconds_left(now) >= long_run_seconds) {
    console_.note(
        "--set network.model=delay runs much faster; it differs only where links are congested");
    may_suggest_delay_ = false;
  }
  if (console_.wants_progress()) console_.progress(line(now, lambda2));
}

double RunProgress::seconds_left(Time now) const {
  const Time left = std::max(settings_.length().end - now, Time::zero());
  return (console_.seconds() - start_seconds_) * to_seconds(left) / to_seconds(now);
}

std::string RunProgress::line(Time now, double lambda2) const {
  const std::int64_t round = now / settings_.activation.period;
  if (round >= settings_.stop.rounds) return "waiting for the last messages";
  return fmt::format("round {} of {}, λ2 {:.4g}, {} {} left", grouped(round),
                     grouped(settings_.stop.rounds), lambda2,
                     settings_.stop.when == agents::Goal::never ? "about" : "at most",
                     duration_text(seconds_left(now)));
}

}  // namespace rewire::app
