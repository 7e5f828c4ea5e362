#include "matching.hpp"

namespace rewire::protocols {

namespace {
constexpr Operation swap_pickers{"swap"};
constexpr Operation move_picker{"move"};
constexpr Operation add_picker{"add"};
constexpr Operation remove_picker{"remove"};
constexpr Step::Counter late_picks{"late_picks"};
}  // namespace

std::vector<Option> MatchingProtocol::options() {
  return {
      {.name = "announce",
       .fallback = std::string("picked"),
       .meaning = "Who gets a pick: the neighbour that was picked, or all neighbours.",
       .choices = {"picked", "broadcast"}},
      {.name = "window",
       .fallback = Rounds{0.5},
       .meaning = "How long after its picks a pair decides. Picks that take longer are missed."}};
}

MatchingProtocol::MatchingProtocol(const Birth& birth)
    : HandshakeProtocol(birth),
      window_(settings().option<Time>("window")),
      broadcasts_(settings().option<std::string>("announce") == "broadcast") {}

void MatchingProtocol::on_activation(Step& step, Time next_chance) {
  std::erase_if(own_picks_,
                [&](const KnownPick& own) { return own.pick.until + window_ < step.now; });
  if (degree() == 0) return;
  const AgentId picked = random().pick(neighbours().peers()).id;
  const messages::Pick pick{step.now, next_chance, outlook().most,
                            static_cast<std::uint16_t>(random()() & 1),
                            static_cast<std::uint16_t>(flag())};
  step.send(picked, pick);
  if (broadcasts_) {
    const auto peers = neighbours().peers();
    const std::size_t at = position(peers, picked);
    step.broadcast(peers.first(at), messages::PickOfAnother{pick});
    step.broadcast(peers.subspan(at + 1), messages::PickOfAnother{pick});
  }
  own_picks_.push_back({picked, pick, step.now});
  for (const KnownPick& heard : heard_picks_) match_up(step, own_picks_.back(), heard);
}

void MatchingProtocol::on_pick(Step& step, const KnownPick& heard) {
  if (step.now > heard.pick.made + window_) step.count(late_picks);
  // A partner decides one window after a pick, and its question takes up to another.
  std::erase_if(heard_picks_,
                [&](const KnownPick& old) { return old.pick.until + 2 * window_ < step.now; });
  heard_picks_.push_back(heard);
  for (const KnownPick& own : own_picks_) match_up(step, own, heard);
}

bool MatchingProtocol::leads(const KnownPick& own, AgentId from,
                             const messages::Pick& theirs) const {
  if (own.peer != from || own.pick.until <= theirs.made || theirs.until <= own.pick.made) {
    return false;
  }
  if (own.pick.degree != theirs.degree) return own.pick.degree > theirs.degree;
  return (own.pick.coin == theirs.coin) == (id() < from);
}

SenderFilter MatchingProtocol::urgent_senders() const {
  SenderFilter picked;
  for (const KnownPick& own : own_picks_) picked.add(own.peer);
  return picked;
}

void MatchingProtocol::match_up(Step& step, const KnownPick& own, const KnownPick& heard) {
  if (!leads(own, heard.peer, heard.pick)) return;
  const Time moment = std::max(own.pick.made, heard.pick.made);
  if (step.now >= moment + window_) return;
  undecided_.push_back({heard.peer, moment, heard.pick.degree, heard.pick.flag != 0});
  step.wake_at(moment + window_);
}

void MatchingProtocol::on_timer(Step& step) {
  const auto due = [&](const Match& match) { return match.moment + window_ <= step.now; };
  for (const Match& match : undecided_) {
    if (due(match) && neighbours().contains(match.j)) decide(step, match);
  }
  std::erase_if(undecided_, due);
}

void MatchingProtocol::decide(Step& step, const Match& match) {
  switch (random().below(4)) {
    case 0:
      return rule1_ask(step, match);
    case 1:
      return rule2(step, match);
    case 2:
      return rule3(step, match);
    default:
      return rule4(step, match);
  }
}

std::optional<AgentId> MatchingProtocol::other_picker(AgentId partner, Time moment) {
  const auto picker = random().pick_if(heard_picks_, [&](const KnownPick& heard) {
    return heard.peer != partner && heard.pick.made <= moment && moment < heard.pick.until &&
           heard.known_at <= moment + window_ && neighbours().contains(heard.peer);
  });
  return picker ? std::optional(picker->peer) : std::nullopt;
}

void MatchingProtocol::rule1_ask(Step& step, const Match& match) {
  const auto h = other_picker(match.j, match.moment);
  if (!h) return;
  open_swaps_.push_back({match.j, match.moment, *h});
  step.send(match.j, messages::PickerRequest{match.moment});
}

/// Rule 1: i and j exchange one picker each.
void MatchingProtocol::rule1_swap(Step& step, AgentId j, const messages::Picker& answer) {
  const auto open = std::ranges::find_if(open_swaps_, [&](const OpenSwap& swap) {
    return swap.j == j && swap.moment == answer.moment;
  });
  if (open == open_swaps_.end()) return;
  const AgentId h = open->h;
  const AgentId f = answer.picker;
  open_swaps_.erase(open);
  if (answer.found != 0 && f != h && is_stranger(f))
    propose(step, swap_plan(swap_pickers, id(), j, h, f));
}

std::optional<AgentId> MatchingProtocol::uneven_picker(const Match& match) {
  return outlook().least > match.j_degree ? other_picker(match.j, match.moment) : std::nullopt;
}

Plan MatchingProtocol::uneven(Plan plan, const Match& match) const {
  const Degree mine = outlook().least;
  return plan.at_least(id(), mine).at_most(match.j, mine - 1);
}

Plan MatchingProtocol::hand_over(const Match& match, AgentId h) const {
  return uneven(Plan(move_picker, id()).keep(id(), match.j).add(match.j, h).cut(id(), h), match);
}

Plan MatchingProtocol::add_for_partner(const Match& match, AgentId h) const {
  return uneven(Plan(add_picker, id()).add(match.j, h), match);
}

Plan MatchingProtocol::remove_shared(const Match& match, AgentId h) const {
  return uneven(triangle_cut_plan(remove_picker, id(), h, match.j), match);
}

void MatchingProtocol::on_message(Step& step, const Message& message) {
  if (const auto pick = message.as<messages::Pick>()) {
    on_pick(step, {message.from, *pick, step.now});
  } else if (const auto request = message.as<messages::PickerRequest>()) {
    const auto f = other_picker(message.from, request->moment);
    step.send(message.from, messages::Picker{request->moment, f.value_or(id()), f ? 1U : 0U});
  } else if (const auto answer = message.as<messages::Picker>()) {
    rule1_swap(step, message.from, *answer);
  } else {
    HandshakeProtocol::on_message(step, message);
  }
}

void MatchingProtocol::on_lost(Step& step, AgentId peer) {
  std::erase_if(open_swaps_, [&](const OpenSwap& swap) { return swap.j == peer; });
  HandshakeProtocol::on_lost(step, peer);
}

void MatchingProtocol::list_awaited(std::vector<AgentId>& peers) const {
  for (const OpenSwap& swap : open_swaps_) peers.push_back(swap.j);
  HandshakeProtocol::list_awaited(peers);
}

}  // namespace rewire::protocols
