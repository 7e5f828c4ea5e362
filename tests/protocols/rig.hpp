#pragma once

#include <deque>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "protocols/invariants.hpp"
#include "protocols/protocol.hpp"
#include "protocols/registry.hpp"

namespace rewire::test {

using protocols::AgentId;

inline constexpr Time period = std::chrono::seconds(1);

struct Setup {
  protocols::ProtocolInfo protocol;
  /// Such as "0-1 1-2". The first of each pair owns the edge.
  std::string edges;
  protocols::Degree k = 3;
  double beta = 0.01;
  std::map<std::string, protocols::OptionValue> options = {};
  std::uint64_t seed = 1;
  protocols::HealingSettings healing = {};
};

const protocols::ProtocolInfo& protocol(std::string_view name);

/// State machines and the messages between them, with no simulator: a test decides what happens
/// next. The invariants, and the step's reports, are checked after every step.
class Rig {
 public:
  using Channel = std::pair<unsigned, unsigned>;

  explicit Rig(const Setup& setup);

  void activate(unsigned agent);
  /// Moves the clock on, and fires the timers that are due.
  void pass(Time span);
  /// Delivers the oldest message of the channel, and returns its type.
  std::string deliver(unsigned from, unsigned to);
  /// Delivers all messages, oldest first, and those that they cause.
  void settle();
  void crash(unsigned agent);
  void suspect(unsigned agent, unsigned peer);
  /// Returns the joiner.
  unsigned join(const std::vector<unsigned>& contacts);
  /// Puts a message on its way without the sender's knowing, to set a scene.
  template <class Body, class Item = AgentId>
  void forge(unsigned from, unsigned to, const Body& body, const std::vector<Item>& tail = {}) {
    step(from, [&](protocols::Protocol& /*sender*/, protocols::Step& step) {
      step.send(AgentId{to}, body, std::span<const Item>(tail));
    });
  }
  /// Calls the agent's state machine as one step.
  void step(unsigned agent,
            const std::function<void(protocols::Protocol&, protocols::Step&)>& call);

  unsigned size() const { return static_cast<unsigned>(agents_.size()); }
  bool is_alive(unsigned agent) const { return agents_[agent] != nullptr; }
  const protocols::Protocol& operator[](unsigned agent) const { return *agents_[agent]; }
  /// The channels that hold a message, the one with the oldest first.
  std::vector<Channel> busy_channels() const;
  /// The types on their way, such as "lock release".
  std::string waiting(unsigned from, unsigned to) const;
  /// The edges that both ends hold, sorted.
  std::string edges() const;
  bool is_connected() const;
  int count(const std::string& operation, protocols::Progress progress) const;
  int done(const std::string& operation) const {
    return count(operation, protocols::Progress::done);
  }
  int actions() const { return actions_; }

  /// The first invariant that broke, or the first ban; empty if there was neither.
  const std::string& broken() const { return broken_; }
  /// Lets everything under way end, and then returns broken().
  const std::string& broken_at_rest();

 private:
  struct Letter {
    Channel channel;
    protocols::Content content;
    std::vector<std::byte> tail;
  };

  void report_the_gone();
  void check_reports(unsigned agent, const protocols::Step& step);

  decltype(protocols::ProtocolInfo::make) make_;
  std::uint64_t seed_;
  protocols::ProtocolSettings settings_;
  std::vector<std::unique_ptr<protocols::Protocol>> agents_;
  protocols::Invariants invariants_;
  Time now_{};
  std::deque<Letter> letters_;
  std::multimap<Time, unsigned> timers_;
  std::map<std::pair<std::string, protocols::Progress>, int> counts_;
  /// What each agent's steps have reported so far.
  std::map<unsigned, std::vector<protocols::Step::PlanId>> plans_;
  std::map<unsigned, bool> dialling_;
  int actions_ = 0;
  std::string broken_;
};

/// Rules draw at random. This gives the rig of the first seed with which `script` returns true.
std::unique_ptr<Rig> first_where(Setup setup, const std::function<bool(Rig&)>& script);

}  // namespace rewire::test
