#include "splits.hpp"

#include <algorithm>

namespace rewire::agents {

void SplitFinder::follow(const GraphChange& change) {
  if (is_split_) {
    const auto leaves_proof = [&](Link link) {
      return graph_.has_edge(link.a, link.b) && counts(link.a) && counts(link.b) &&
             is_in_proof(link.a) != is_in_proof(link.b);
    };
    const auto ends_proof = [&](Seat seat) { return seat == outsider_ || is_in_proof(seat); };
    if (groups_.empty() || std::ranges::any_of(change.left, ends_proof) ||
        std::ranges::any_of(change.added, leaves_proof))
      search_all();
    return;
  }
  if (may_add_a_component(change.entered)) return search_all();
  if (change.cut.empty() && change.left.empty()) return;
  begin_search();
  for (const Link& link : change.cut) {
    start_from(link.a);
    start_from(link.b);
  }
  // No end is left if a whole component went, which may have been the whole graph.
  if (groups_.empty() && !change.left.empty()) return search_all();
  is_split_ = ends_stay_apart();
}

bool SplitFinder::may_add_a_component(std::span<const Seat> entered) const {
  if (entered.size() != 1) return !entered.empty();
  const auto peers = graph_.neighbours(entered.front());
  return std::ranges::none_of(peers, [&](Seat peer) { return counts(peer); });
}

bool SplitFinder::is_in_proof(Seat seat) {
  const Mark mark = marks_.grow_to(seat);
  return mark.search == search_ && root_of(mark.group) == proof_;
}

void SplitFinder::search_all() {
  begin_search();
  for (const Seat seat : graph_.seats()) start_from(seat);
  is_split_ = groups_.empty() || ends_stay_apart();
}

void SplitFinder::begin_search() {
  if (graph_.seat_count() > 0) marks_.grow_to(static_cast<Seat>(graph_.seat_count() - 1));
  if (++search_ == 0) {
    std::fill(marks_.begin(), marks_.end(), Mark{});
    search_ = 1;
  }
  groups_.clear();
  queue_.clear();
}

void SplitFinder::start_from(Seat seat) {
  if (!graph_.contains(seat) || marks_[seat].search == search_ || !counts(seat)) return;
  const auto group = static_cast<std::uint32_t>(groups_.size());
  groups_.push_back({group, 1});
  marks_[seat] = {search_, group};
  queue_.push_back(seat);
}

std::uint32_t SplitFinder::root_of(std::uint32_t group) {
  while (groups_[group].parent != group) {
    group = groups_[group].parent = groups_[groups_[group].parent].parent;
  }
  return group;
}

bool SplitFinder::ends_stay_apart() {
  std::size_t apart = groups_.size();
  for (std::size_t next = 0; apart > 1; ++next) {
    const std::uint32_t own = root_of(marks_[queue_[next]].group);
    for (const Seat neighbour : graph_.neighbours(queue_[next])) {
      Mark& mark = marks_[neighbour];
      if (mark.search != search_) {
        if (!counts(neighbour)) continue;
        mark = {search_, own};
        queue_.push_back(neighbour);
        ++groups_[own].queued;
      } else if (const std::uint32_t other = root_of(mark.group); other != own) {
        groups_[other].parent = own;
        groups_[own].queued += groups_[other].queued;
        if (--apart == 1) return false;
      }
    }
    if (--groups_[own].queued > 0) continue;
    proof_ = own;
    outsider_ = *std::ranges::find_if_not(queue_, [&](Seat seat) { return is_in_proof(seat); });
    return true;
  }
  return false;
}

}  // namespace rewire::agents
