#include "settled_graph.hpp"

namespace rewire::agents {

void SettledGraph::forget_shut_out(Seat seat) {
  shut_out_.remove_node(seat);
  given_up_.erase(seat);
}

void SettledGraph::enter(Seat seat) {
  forget_shut_out(seat);
  graph_.add_node(seat);
  change_.entered.push_back(seat);
}

void SettledGraph::give_up(Seat seat) {
  shut_out(seat);
  if (given_up_.insert(seat).second) ++times_given_up_;
}

void SettledGraph::leave(Seat seat) {
  forget_shut_out(seat);
  if (!graph_.contains(seat)) return;
  for (const Seat neighbour : graph_.neighbours(seat)) change_.cut.push_back({seat, neighbour});
  change_.left.push_back(seat);
  graph_.remove_node(seat);
  down_.remove_node(seat);
}

void SettledGraph::add(Link link) {
  if (!graph_.contains(link.a) || !graph_.contains(link.b) || lists(link)) return;
  if (!carries_(link)) return down_.add_edge(link.a, link.b);
  graph_.add_edge(link.a, link.b);
  change_.added.push_back(link);
}

void SettledGraph::cut(Link link) {
  if (graph_.remove_edge(link.a, link.b)) return change_.cut.push_back(link);
  down_.remove_edge(link.a, link.b);
}

void SettledGraph::review_edges() {
  std::vector<Link> turned;
  for (const DynamicGraph* part : {&graph_, &down_}) {
    for (const Seat seat : part->seats()) {
      for (const Seat peer : part->neighbours(seat)) {
        if (seat < peer && carries_({seat, peer}) == (part == &down_))
          turned.push_back({seat, peer});
      }
    }
  }
  for (const Link link : turned) {
    cut(link);
    add(link);
  }
}

void SettledGraph::publish(Time now) {
  if (std::exchange(published_version_, version()) == version()) return;
  if (listener_) listener_(now, change_);
  change_.added.clear();
  change_.cut.clear();
  change_.entered.clear();
  change_.left.clear();
}

}  // namespace rewire::agents
