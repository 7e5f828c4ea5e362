#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "common_messages.hpp"
#include "healer.hpp"
#include "neighbours.hpp"
#include "open_resets.hpp"
#include "random.hpp"
#include "settings.hpp"
#include "step.hpp"

namespace rewire::protocols {

/// All that an agent knows at first.
struct Birth {
  AgentId id{};
  std::span<const AgentId> neighbours;
  /// The neighbours whose edges it owns.
  std::span<const AgentId> owned = {};
  /// A joiner's neighbours do not know of it yet.
  bool joining = false;
  Random random = Random();
  /// Outlives the agent.
  const ProtocolSettings* settings = nullptr;
};

/// The degrees that an agent can be left with when the operations under way have ended.
struct Outlook {
  Degree least = 0;
  Degree most = 0;
};

/// Whether an agent tells its neighbours of each change of its degree.
enum class Degrees : std::uint8_t { kept_private, announced };

/// A peer's answer to ask_list.
struct PeerList {
  AgentId from{};
  std::uint32_t topic = 0;
  Degree degree = 0;
  /// What the peer's answer_with returned.
  std::uint32_t answer = 0;
  /// Sorted by id.
  std::span<const Peer> peers;
};

template <class Value>
bool holds(const std::vector<Value>& values, const Value& value) {
  // Most of these lists are empty, and unlike std::find this search is inlined.
  return std::ranges::any_of(values, [&](const Value& held) { return held == value; });
}

/// Removes the first that equals `value`, and returns whether there was one.
template <class Value>
bool erase_one(std::vector<Value>& values, const Value& value) {
  const auto found = std::find(values.begin(), values.end(), value);
  if (found == values.end()) return false;
  values.erase(found);
  return true;
}

/// One agent's state machine. By itself it is the protocol `none`: it keeps the table, answers for
/// it, deals with joins and failures, and heals. A protocol overrides the on_* functions.
class Protocol {
 public:
  explicit Protocol(const Birth& birth, Degrees degrees = Degrees::kept_private);
  Protocol(const Protocol&) = delete;
  Protocol& operator=(const Protocol&) = delete;
  virtual ~Protocol();

  // What happens to an agent.
  void start(Step& step);
  /// `next_chance` is when its clock ticks again.
  void activate(Step& step, Time next_chance);
  void deliver(Step& step, const Message& message);
  void timer(Step& step);
  /// Drops all that it has with a peer that may be alive, and tells the peer to do the same.
  void reset(Step& step, AgentId peer);
  /// A reset of a peer that has fallen silent. Healing will redial it.
  void suspect(Step& step, AgentId peer);
  /// A failure detector calls this from time to time, if nothing else reports the dead.
  void review_resets(Time now, Time timeout) { resets_.review(now, timeout); }
  void leave(Step& step);

  // What its driver and the observer may read.
  AgentId id() const { return id_; }
  const NeighbourTable& neighbours() const { return table_; }
  Degree degree() const { return table_.size(); }
  virtual Outlook outlook() const { return {degree(), degree()}; }
  virtual bool owns(AgentId /*neighbour*/) const { return false; }
  /// Whether it still holds its locks for that plan. The observer asks this only about a plan
  /// that its leader has not reported in Step::entered_plans.
  virtual bool takes_part_in(AgentId /*leader*/, std::uint32_t /*serial*/) const { return false; }
  /// True if it has no lock, promise or open request.
  bool idle() const;
  /// Adds its neighbours and the peers that it waits for; some may come twice.
  void list_dependencies(std::vector<AgentId>& peers) const;
  /// Adds only the peers that it waits for.
  void list_open_dealings(std::vector<AgentId>& peers) const;
  bool depends_on(AgentId peer) const;
  std::span<const AgentId> unanswered_resets() const { return resets_.all(); }
  /// It waits for the answer to a request for an edge, which its table does not show yet.
  bool is_dialling() const;
  /// There are none without healing.
  std::span<const Address> spare_addresses() const;
  /// For Urgency::by_sender. No message that can wait may change it.
  virtual SenderFilter urgent_senders() const { return {}; }
  /// Only for speed: memory outside this object that its next step is likely to read.
  virtual std::array<const void*, 2> busy_memory() const { return {}; }

 protected:
  virtual void on_activation(Step& /*step*/, Time /*next_chance*/) {}
  virtual void on_message(Step& /*step*/, const Message& /*message*/) {}
  virtual void on_list(Step& /*step*/, const PeerList& /*list*/) {}
  virtual void on_timer(Step& /*step*/) {}
  /// The edge and the open list requests are gone already; drop whatever else involves the peer.
  virtual void on_lost(Step& /*step*/, AgentId /*peer*/) {}
  /// This end of an edge has gone, for whatever cause.
  virtual void on_unlinked(AgentId /*peer*/) {}
  /// Adds the peers whose failure would leave this agent waiting.
  virtual void list_awaited(std::vector<AgentId>& /*peers*/) const {}
  /// A word that goes with the list that a peer asked for.
  virtual std::uint32_t answer_with(AgentId /*asker*/, std::uint32_t /*topic*/) { return 0; }
  /// The degree that it tells others.
  virtual Degree stated_degree() const { return degree(); }
  virtual void on_stranger_degree(Peer /*stranger*/) {}
  /// A joiner's first step. It holds the edges to the neighbours of its Birth already.
  virtual void greet_contacts(Step& step) { step.broadcast(table_.peers(), messages::Hello{}); }
  /// For is_dialling, in a protocol whose joiners ask for their edges.
  virtual bool has_asked_for_edges() const { return false; }
  /// Healing has added this end of an edge. Where edges have owners, the dialler should take it.
  virtual void on_healed(Step& /*step*/, AgentId /*peer*/, Dialler /*dialler*/) {}
  /// Whether an operation that another agent leads may make or cut the edge to that peer.
  virtual bool is_claimed(AgentId /*peer*/) const { return false; }
  /// Whether its rules are likely to move an edge here. Healing then leaves one place to them.
  virtual bool expects_an_edge() const { return false; }

  /// Changes this end of an edge, as an action.
  void link(Step& step, Peer peer) { add(step, peer, Cause::rule); }
  void unlink(Step& step, AgentId peer) { remove(step, peer, Cause::rule); }
  /// Adds this end of one of a joiner's first edges, which is no action. If healing has filled the
  /// place, it adds nothing, and the peer is reset at the end of the step.
  void link_for_join(Step& step, AgentId peer);

  /// The answer comes to on_list, unless the peer is lost first.
  void ask_list(Step& step, AgentId peer, std::uint32_t topic = 0);
  bool awaits_list() const { return !asked_.empty(); }

  bool is_stranger(AgentId peer) const { return peer != id_ && !table_.contains(peer); }
  bool is_resetting(AgentId peer) const { return resets_.includes(peer); }
  const OpenResets& open_resets() const { return resets_; }
  const ProtocolSettings& settings() const { return *settings_; }
  Degree k() const { return settings_->k; }
  Random& random() { return random_; }

 private:
  struct Healing;

  void add(Step& step, Peer peer, Cause cause);
  void remove(Step& step, AgentId peer, Cause cause);
  void drop_connection(Step& step, AgentId peer, Parting parting);
  void lose(Step& step, AgentId peer, Parting parting);
  bool deliver_to_connection(Step& step, const Message& message);
  void deliver_to_rules(Step& step, const Message& message);
  void turn_joiners_away(Step& step);
  void end_step(Step& step);
  void announce(Step& step);
  void report_dialling(Step& step);

  AgentId id_;
  Degrees degrees_;
  bool joining_;
  std::optional<bool> reported_dialling_;
  NeighbourTable table_;
  /// Until a Reset is acknowledged, the peer's messages are from before it, and are ignored.
  OpenResets resets_;
  Random random_;
  const ProtocolSettings* settings_;
  Degree announced_ = unknown_degree;
  std::vector<AgentId> asked_;
  /// Null while healing is off.
  std::unique_ptr<Healing> healing_;
};

}  // namespace rewire::protocols
