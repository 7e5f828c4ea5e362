#include "dependents.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

namespace rewire::agents {

namespace {

template <class Value>
void sort_and_unique(std::vector<Value>& values) {
  if (!std::is_sorted(values.begin(), values.end())) std::sort(values.begin(), values.end());
  values.erase(std::unique(values.begin(), values.end()), values.end());
}

}  // namespace

void Dependents::update(Seat seat, std::span<const AgentId> depends_on) {
  std::vector<AgentId>& before = by_seat_[seat].depends_on;
  if (std::equal(before.begin(), before.end(), depends_on.begin(), depends_on.end())) return;
  std::vector<AgentId> changed;
  std::set_symmetric_difference(before.begin(), before.end(), depends_on.begin(), depends_on.end(),
                                std::back_inserter(changed));
  for (const AgentId id : changed) {
    const bool is_new = std::binary_search(depends_on.begin(), depends_on.end(), id);
    const Agent* peer = roster_.find(id);
    if (peer == nullptr) {
      if (is_new) affected_.push_back(seat);
    } else if (is_new) {
      by_seat_[peer->seat()].dependents.push_back(seat);
    } else {
      protocols::erase_one(by_seat_[peer->seat()].dependents, seat);
    }
  }
  before.assign(depends_on.begin(), depends_on.end());
}

void Dependents::forget(Seat seat) {
  by_seat_.grow_to(static_cast<Seat>(roster_.seat_count() - 1));
  update(seat, {});
  const std::vector<Seat> dependents = std::exchange(by_seat_[seat].dependents, {});
  affected_.insert(affected_.end(), dependents.begin(), dependents.end());
}

std::vector<Seat> Dependents::take_affected() {
  by_seat_.grow_to(static_cast<Seat>(roster_.seat_count() - 1));
  std::vector<AgentId> peers;
  roster_.take_changed([&](const Agent& agent) {
    agent.list_watched(peers, true);
    sort_and_unique(peers);
    update(agent.seat(), peers);
  });
  sort_and_unique(affected_);
  std::erase_if(affected_, [&](Seat seat) { return roster_.at(seat) == nullptr; });
  return std::exchange(affected_, {});
}

}  // namespace rewire::agents
