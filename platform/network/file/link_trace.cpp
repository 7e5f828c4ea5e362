#include "link_trace.hpp"

#include <algorithm>
#include <utility>

namespace rewire::platform {

namespace {

constexpr std::uint64_t steps_per_checkpoint = 64;
constexpr std::uint64_t most_steps = 200'000'000;

}  // namespace

LinkTrace::LinkTrace(std::shared_ptr<const Profile> profile, double initial, Random random)
    : profile_(std::move(profile)) {
  if (profile_->pause && !profile_->is_random()) period_ = profile_->period();
  const Time first = from_seconds(profile_->steps.front().wait.draw(random));
  checkpoints_.push_back(latest_ = {{initial, first}, Time{}, 0, random});
  least_ = most_ = first > Time{} ? initial : profile_->steps.front().value.mean();
  for (const Profile::Step& one : profile_->steps) {
    least_ = std::min(least_, one.value.mean());
    most_ = std::max(most_, one.value.high());
  }
}

LinkTrace::Segment LinkTrace::at(Time time) {
  const Time first = checkpoints_.front().segment.until;
  if (period_ == Time{} || time < first) return walk_to(time);
  const Time turns = (time - first) / period_ * period_;
  const Segment segment = walk_to(time - turns);
  return {segment.value, segment.until + turns};
}

LinkTrace::Segment LinkTrace::walk_to(Time time) {
  if (latest_.from <= time && time < latest_.segment.until) return latest_.segment;
  const Cursor& mark = *std::prev(std::ranges::partition_point(
      checkpoints_, [&](const Cursor& one) { return one.from <= time; }));
  if (time < latest_.from || latest_.steps_taken < mark.steps_taken) latest_ = mark;
  while (latest_.segment.until <= time) {
    if (latest_.steps_taken == most_steps) {
      refuse_at({profile_->source}, "the profile takes over {} steps to reach {:g} s", most_steps,
                to_seconds(time));
    }
    step(latest_);
    if (latest_.steps_taken == checkpoints_.size() * steps_per_checkpoint)
      checkpoints_.push_back(latest_);
  }
  return latest_.segment;
}

void LinkTrace::step(Cursor& cursor) const {
  const std::vector<Profile::Step>& steps = profile_->steps;
  cursor.from = cursor.segment.until;
  cursor.segment = {steps[cursor.steps_taken % steps.size()].value.draw(cursor.random), never};
  const std::size_t next = ++cursor.steps_taken % steps.size();
  if (next == 0 && !profile_->pause) return;
  const Time pause = next == 0 ? from_seconds(profile_->pause.value_or(0)) : Time{};
  cursor.segment.until = cursor.from + pause + from_seconds(steps[next].wait.draw(cursor.random));
}

}  // namespace rewire::platform
