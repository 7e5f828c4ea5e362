#include "event_context.hpp"

#include <algorithm>
#include <utility>

#include <fmt/core.h>

namespace rewire::agents {

bool EventContext::is_within_schedule(Time time) const {
  return !ended_ && time <= std::min(length_.end, schedule().until.value_or(never));
}

void EventContext::at(Time time, Act act) {
  if (is_within_schedule(time)) queue_.add(time, EventQueue::Phase::act, index_, std::move(act));
}

void EventContext::after(Time wait, Act act) {
  queue_.add(now() + wait, EventQueue::Phase::act, index_, std::move(act));
}

void EventContext::repeat_from(Time time, const Act& act) {
  at(time, [this, act] {
    act();
    if (const auto every = schedule().every) repeat_from(now() + *every, act);
  });
}

void EventContext::look_ahead(Time moment, Time lead, const Act& look) {
  if (!is_within_schedule(moment)) return;
  queue_.add(std::max(Time{}, moment - lead), EventQueue::Phase::look, index_, [=, this] {
    look();
    if (const auto every = schedule().every) look_ahead(moment + *every, lead, look);
  });
}

void EventContext::record(RowKind kind, const Ids& ids, std::string detail) {
  log_.happened(now(), index_, kind, ids, std::move(detail));
}

void EventContext::warn(const std::string& text) {
  if (std::exchange(warned_, true)) return;
  const double round = to_seconds(now()) / to_seconds(period());
  log_.warn(event_.origin.says(fmt::format("at round {:g}: {}", round, text)));
}

}  // namespace rewire::agents
