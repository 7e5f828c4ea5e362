// Protocols as users wrote them before a Step reported plans, dialling and counters. They use only
// what version 1.1.0 first installed.

#pragma once

#include <optional>
#include <set>

#include "protocols/cfor_reg.hpp"
#include "protocols/weave.hpp"

namespace rewire::test::own {

using namespace protocols;

struct Order {
  static constexpr std::string_view name = "order";
  enum Kind : std::uint32_t { enter, entered, link, linked, unlink, leave } kind;
  std::uint32_t serial;
};

/// Replaces i–j by i–s with a handshake of its own, and now and then gives up before the cut.
class Mover : public Protocol {
 public:
  using Protocol::Protocol;

  bool takes_part_in(AgentId leader, std::uint32_t serial) const override {
    return plans_.contains({leader, serial});
  }

 private:
  struct Move {
    AgentId j{};
    AgentId s{};
    int awaited = 2;
  };

  void on_activation(Step& step, Time /*next_chance*/) override {
    if (move_ || awaits_list() || degree() == 0) {
      ++step.skipped_activations;
    } else {
      ask_list(step, random().pick(neighbours().peers()).id);
    }
  }

  void on_list(Step& step, const PeerList& j) override {
    ++step.audits;
    const auto s = random().pick_if(j.peers, [&](const Peer& one) { return is_stranger(one.id); });
    if (!s) ++step.late_picks;
    if (!s || j.degree <= 2) return;
    move_ = Move{j.from, s->id};
    serial_ = 1 - serial_;
    plans_.insert({id(), serial_});
    for (const AgentId member : {j.from, s->id}) step.send(member, Order{Order::enter, serial_});
  }

  void on_message(Step& step, const Message& message) override {
    const auto [kind, serial] = *message.as<Order>();
    const AgentId from = message.from;
    const bool is_answer = move_ && serial == serial_ && (from == move_->j || from == move_->s);
    if (kind == Order::enter) {
      plans_.insert({from, serial});
      step.send(from, Order{Order::entered, serial});
    } else if (kind == Order::link) {
      link(step, {from});
      step.send(from, Order{Order::linked, serial});
    } else if (kind == Order::unlink) {
      unlink(step, from);
    } else if (kind == Order::leave) {
      plans_.erase({from, serial});
    } else if (is_answer && kind == Order::linked) {
      if (random().chance(0.7)) cut(step);
      end_move(step);
    } else if (is_answer && --move_->awaited == 0) {
      step.planned.push_back({serial, id(), move_->s, Role::add});
      step.planned.push_back({serial, id(), move_->j, Role::cut});
      link(step, {move_->s});
      step.send(move_->s, Order{Order::link, serial});
    }
  }

  void cut(Step& step) {
    unlink(step, move_->j);
    step.send(move_->j, Order{Order::unlink, serial_});
    if (random().chance(0.1)) step.banned.push_back(move_->j);
  }

  void end_move(Step& step) {
    for (const AgentId peer : {move_->j, move_->s}) step.send(peer, Order{Order::leave, serial_});
    plans_.erase({id(), serial_});
    move_.reset();
  }

  void on_lost(Step& step, AgentId peer) override {
    std::erase_if(plans_, [&](const auto& plan) { return plan.first == peer; });
    if (move_ && (peer == move_->j || peer == move_->s)) end_move(step);
  }

  void list_awaited(std::vector<AgentId>& peers) const override {
    if (move_) peers.insert(peers.end(), {move_->j, move_->s});
  }

  std::optional<Move> move_;
  std::uint32_t serial_ = 0;
  std::set<std::pair<AgentId, std::uint32_t>> plans_;
};

/// A joiner is dialling from its birth, and links to each contact once that has answered. Every
/// fifth starting agent drops its first neighbour in its constructor.
class Caller : public Protocol {
 public:
  explicit Caller(const Birth& birth) : Protocol(with_fewer_edges(birth)) {
    if (birth.joining) called_.assign(birth.neighbours.begin(), birth.neighbours.end());
  }

 private:
  static Birth with_fewer_edges(Birth birth) {
    if (birth.joining) birth.neighbours = {};
    if (number(birth.id) % 5 == 0 && !birth.neighbours.empty())
      birth.neighbours = birth.neighbours.subspan(1);
    return birth;
  }

  void greet_contacts(Step& step) override {
    for (const AgentId contact : called_) step.send(contact, Order{Order::link, 0});
  }

  void on_message(Step& step, const Message& message) override {
    link_for_join(step, message.from);
    erase_one(called_, message.from);
    if (message.as<Order>()->kind == Order::link) step.send(message.from, Order{Order::linked, 0});
  }

  void on_lost(Step& /*step*/, AgentId peer) override { erase_one(called_, peer); }
  void list_awaited(std::vector<AgentId>& peers) const override {
    peers.insert(peers.end(), called_.begin(), called_.end());
  }
  bool has_asked_for_edges() const override { return !called_.empty(); }

  std::vector<AgentId> called_;
};

inline void register_all() {
  register_protocol({.name = "mover", .make = make<Mover>});
  register_protocol({.name = "caller", .make = make<Caller>});
  register_protocol({"by-position", make<CforReg>, CforReg::options(), true, true, true, false});
  for (auto [name, info] :
       {std::pair("renamed", Weave::info()), {"copied", *find_protocol("weave")}}) {
    info.name = name;
    register_protocol(info);
  }
}

}  // namespace rewire::test::own
