#include "protocol.hpp"

namespace rewire::protocols {

/// The healer, and all that it may ask of the agent.
struct Protocol::Healing final : Healer::Host {
  /// The healer has a stream of its own, so that its draws do not shift the protocol's.
  Healing(Protocol& host, Random random)
      : agent(host),
        healer(host.id_, host.degree(), host.settings_->healing, Random(scramble(random())),
               *this) {}

  std::span<const Peer> neighbours() const override { return agent.table_.peers(); }
  Degree k() const override { return agent.k(); }
  Degree degree() const override { return agent.stated_degree(); }
  bool expects_an_edge() const override { return agent.expects_an_edge(); }

  bool is_free(AgentId peer) const override {
    if (!agent.is_stranger(peer) || agent.is_resetting(peer) || agent.is_claimed(peer))
      return false;
    std::vector<AgentId> awaited = agent.asked_;
    agent.list_awaited(awaited);
    return !holds(awaited, peer);
  }

  void link(Step& step, AgentId peer, Dialler dialler) override {
    agent.link(step, {peer});
    agent.on_healed(step, peer, dialler);
  }

  void reset(Step& step, AgentId peer) override { agent.reset(step, peer); }

  Protocol& agent;
  Healer healer;
  /// Their resets wait for the end of the step, so as to follow whatever the protocol answers.
  std::vector<AgentId> refused_joiners;
};

Protocol::Protocol(const Birth& birth, Degrees degrees)
    : id_(birth.id),
      degrees_(degrees),
      joining_(birth.joining),
      random_(birth.random),
      settings_(birth.settings) {
  for (const AgentId neighbour : birth.neighbours) table_.insert({neighbour});
  if (settings_ != nullptr && settings_->healing.addresses > 0) {
    healing_ = std::make_unique<Healing>(*this, birth.random);
  }
}

Protocol::~Protocol() = default;

void Protocol::start(Step& step) {
  if (joining_) greet_contacts(step);
  end_step(step);
}

void Protocol::activate(Step& step, Time next_chance) {
  on_activation(step, next_chance);
  if (healing_) healing_->healer.activate(step);
  end_step(step);
}

void Protocol::timer(Step& step) {
  on_timer(step);
  end_step(step);
}

void Protocol::deliver(Step& step, const Message& message) {
  if (const auto news = message.as<messages::DegreeNews>()) {
    const Peer peer{message.from, news->degree};
    if (!is_resetting(peer.id) && !table_.update(peer)) on_stranger_degree(peer);
    return;
  }
  if (!deliver_to_connection(step, message) && !is_resetting(message.from)) {
    if (!healing_ || !healing_->healer.deliver(step, message)) deliver_to_rules(step, message);
  }
  turn_joiners_away(step);
  announce(step);
  // The driver may not read the step of a message that can wait, so the next step reports for it.
  if (message.type->urgency != Urgency::can_wait || step.has_effects()) report_dialling(step);
}

bool Protocol::deliver_to_connection(Step& step, const Message& message) {
  if (message.is<messages::Reset>()) {
    // The ack goes first: what on_lost sends belongs to the new connection.
    step.send(message.from, messages::ResetAck{});
    lose(step, message.from, Parting::reset);
  } else if (message.is<messages::ResetAck>()) {
    // If it had forgotten the reset, it may have acted on messages from before it.
    if (!resets_.end_one(message.from)) reset(step, message.from);
  } else if (message.is<messages::Goodbye>() || message.is<messages::Gone>()) {
    // The agent has lost a peer that it is resetting already, so word of it only ends the reset.
    const bool ends_reset = is_resetting(message.from) && message.is<messages::Gone>();
    while (is_resetting(message.from)) resets_.end_one(message.from);
    lose(step, message.from, ends_reset ? Parting::reset : Parting::gone);
  } else {
    return message.is<messages::Heartbeat>();
  }
  return true;
}

void Protocol::deliver_to_rules(Step& step, const Message& message) {
  if (const auto request = message.as<messages::ListRequest>()) {
    const std::uint32_t answer = answer_with(message.from, request->topic);
    step.send(message.from, messages::List{request->topic, stated_degree(), answer},
              table_.peers());
  } else if (const auto list = message.as<messages::List>()) {
    erase_one(asked_, message.from);
    on_list(step, {message.from, list->topic, list->degree, list->answer, message.tail<Peer>()});
  } else if (message.is<messages::Hello>()) {
    link_for_join(step, message.from);
  } else {
    on_message(step, message);
  }
}

void Protocol::reset(Step& step, AgentId peer) { drop_connection(step, peer, Parting::reset); }

void Protocol::suspect(Step& step, AgentId peer) {
  drop_connection(step, peer, Parting::silent);
  turn_joiners_away(step);
}

void Protocol::drop_connection(Step& step, AgentId peer, Parting parting) {
  if (healing_) healing_->healer.gives_up(step, peer);
  resets_.add(peer, step.now);
  step.send(peer, messages::Reset{});
  lose(step, peer, parting);
  announce(step);
  report_dialling(step);
}

void Protocol::leave(Step& step) {
  std::vector<AgentId> peers;
  list_dependencies(peers);
  std::sort(peers.begin(), peers.end());
  peers.erase(std::unique(peers.begin(), peers.end()), peers.end());
  for (const AgentId peer : peers) step.send(peer, messages::Goodbye{});
}

void Protocol::lose(Step& step, AgentId peer, Parting parting) {
  const Degree before = degree();
  remove(step, peer, Cause::failure);
  std::erase(asked_, peer);
  if (healing_) healing_->healer.lost(step, peer, parting, degree() < before);
  on_lost(step, peer);
}

void Protocol::ask_list(Step& step, AgentId peer, std::uint32_t topic) {
  asked_.push_back(peer);
  step.send(peer, messages::ListRequest{topic});
}

void Protocol::link_for_join(Step& step, AgentId peer) {
  if (healing_ && is_stranger(peer) && healing_->healer.turns_joiner_away()) {
    return healing_->refused_joiners.push_back(peer);
  }
  add(step, {peer}, Cause::join);
}

void Protocol::turn_joiners_away(Step& step) {
  while (healing_ && !healing_->refused_joiners.empty()) {
    const AgentId joiner = healing_->refused_joiners.back();
    healing_->refused_joiners.pop_back();
    healing_->healer.send_addresses(step, joiner);
    reset(step, joiner);
  }
}

void Protocol::add(Step& step, Peer peer, Cause cause) {
  if (!table_.insert(peer)) return;
  step.changes.push_back({peer.id, true, cause});
  if (healing_) healing_->healer.linked(peer.id);
}

void Protocol::remove(Step& step, AgentId peer, Cause cause) {
  if (!table_.erase(peer)) return;
  step.changes.push_back({peer, false, cause});
  on_unlinked(peer);
  if (healing_ && cause == Cause::rule) healing_->healer.unlinked(step.now, peer);
}

void Protocol::end_step(Step& step) {
  turn_joiners_away(step);
  announce(step);
  report_dialling(step);
}

void Protocol::report_dialling(Step& step) {
  const bool dialling = is_dialling();
  if (reported_dialling_ != dialling) step.dialling = reported_dialling_ = dialling;
}

void Protocol::announce(Step& step) {
  if (degrees_ == Degrees::kept_private) return;
  const messages::DegreeNews news{stated_degree()};
  if (news.degree != announced_) {
    announced_ = news.degree;
    step.broadcast(table_.peers(), news);
    return;
  }
  for (const TableChange& change : step.changes) {
    if (change.added && table_.contains(change.peer)) step.send(change.peer, news);
  }
}

bool Protocol::idle() const {
  std::vector<AgentId> awaited;
  list_open_dealings(awaited);
  return awaited.empty() && resets_.all().empty();
}

void Protocol::list_dependencies(std::vector<AgentId>& peers) const {
  for (const Peer& peer : table_.peers()) peers.push_back(peer.id);
  list_open_dealings(peers);
}

void Protocol::list_open_dealings(std::vector<AgentId>& peers) const {
  peers.insert(peers.end(), asked_.begin(), asked_.end());
  list_awaited(peers);
  if (healing_) healing_->healer.list_dialled(peers);
}

bool Protocol::is_dialling() const {
  return has_asked_for_edges() || (healing_ && healing_->healer.is_dialling());
}

std::span<const Address> Protocol::spare_addresses() const {
  return healing_ ? healing_->healer.spares() : std::span<const Address>();
}

bool Protocol::depends_on(AgentId peer) const {
  if (table_.contains(peer)) return true;
  std::vector<AgentId> awaited;
  list_open_dealings(awaited);
  return holds(awaited, peer);
}

}  // namespace rewire::protocols
