#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "address_book.hpp"
#include "settings.hpp"
#include "step.hpp"

namespace rewire::protocols {

namespace messages {

/// An address on the wire. Its age needs no clocks that agree.
struct AgedAddress {
  AgentId id;
  /// As a share of HealingSettings::forget_after, of which 2^32 is the whole.
  std::uint32_t age;
};

/// The tails of these two are AgedAddresses.
struct AddressOffer {
  static constexpr std::string_view name = "address-offer";
};

struct AddressReply {
  static constexpr std::string_view name = "address-reply";
};

struct Dial {
  static constexpr std::string_view name = "dial";
  /// An agent with few neighbours, whose spares have all refused it, asks again as urgent. A full
  /// agent accepts that too.
  enum class Plea : std::uint32_t { none, urgent };
  Plea plea;
};

/// Its sender holds the edge.
struct DialAccept {
  static constexpr std::string_view name = "dial-accept";
};

struct DialRefuse {
  static constexpr std::string_view name = "dial-refuse";
  enum class Excuse : std::uint32_t { busy, full };
  Excuse excuse;
};

/// Goes before the Reset of a dial that timed out: "you have lost no neighbour in me."
struct HangUp {
  static constexpr std::string_view name = "hang-up";
};

/// "Are you there?" It binds neither end, so one that is never answered leaves nothing behind.
struct Redial {
  static constexpr std::string_view name = "redial";
  Time sent;
};

struct RedialAnswer {
  static constexpr std::string_view name = "redial-answer";
  Time sent;
};

}  // namespace messages

inline constexpr Operation dial_peer{"dial"};

/// Which end of a connection opened it.
enum class Dialler : std::uint8_t { self, peer };

/// What an agent can tell of a peer that it has lost.
enum class Parting : std::uint8_t {
  gone,    ///< it has crashed or left
  silent,  ///< it may be dead, or only cut off
  reset    ///< one of the two dropped the connection
};

/// Replaces the neighbours that an agent loses, and finds those that were only cut off. It runs
/// beside any protocol, and knows none. It never cuts an edge, since that could split the graph, so
/// it bounds the degrees by the edges that it declines.
class Healer {
 public:
  /// The agent that it works for.
  class Host {
   public:
    virtual ~Host() = default;
    virtual std::span<const Peer> neighbours() const = 0;
    virtual Degree k() const = 0;
    /// Without the edges that a rewiring under way is about to cut.
    virtual Degree degree() const { return static_cast<Degree>(neighbours().size()); }
    /// Whether the protocol is likely to move an edge to this agent, if it lacks one.
    virtual bool expects_an_edge() const { return false; }
    /// No edge, and nothing under way that could make or cut one.
    virtual bool is_free(AgentId peer) const = 0;
    virtual void link(Step& step, AgentId peer, Dialler dialler) = 0;
    virtual void reset(Step& step, AgentId peer) = 0;
  };

  Healer(AgentId id, Degree first_degree, const HealingSettings& settings, Random random,
         Host& host);

  void activate(Step& step);
  /// Returns whether the message was one of its own.
  bool deliver(Step& step, const Message& message);

  /// Whether to refuse a joiner's edge. It refuses only as many as healing has replaced.
  bool turns_joiner_away();
  /// Gives a peer addresses to dial.
  void send_addresses(Step& step, AgentId peer);

  void linked(AgentId peer);
  /// A rule of the protocol has cut the edge.
  void unlinked(Time now, AgentId peer);
  /// The agent calls this just before it sends the peer a Reset.
  void gives_up(Step& step, AgentId peer) const;
  void lost(Step& step, AgentId peer, Parting parting, bool was_neighbour);

  std::span<const Address> spares() const { return book_.addresses(); }
  bool is_dialling() const { return !dials_.empty(); }
  void list_dialled(std::vector<AgentId>& peers) const;

 private:
  using Plea = messages::Dial::Plea;
  using Excuse = messages::DialRefuse::Excuse;

  /// The degrees at which it stops adding edges. They follow from the degree that is aimed at.
  struct Marks {
    /// A loss that leaves it below this is made up for.
    Degree aim = 0;
    /// From here on it dials no spare, and may turn joiners away.
    Degree ample = 0;
    /// From here on it takes a former neighbour back only if it has taken none for a long time.
    Degree crowded = 0;
    /// From here on it takes no edge but by an urgent dial.
    Degree full = 0;
  };

  struct OpenDial {
    AgentId peer{};
    Time began{};
    /// A rule has cut this edge since, and the peer may have followed it after accepting.
    bool overtaken = false;
  };

  struct GivenUp {
    AgentId peer{};
    bool was_neighbour = false;
    /// The agent's degree while that edge stood.
    Degree former_degree = 0;
    Time since{};
    Time wait{};
    Time next_redial{};
  };

  void exchange_addresses(Step& step);
  std::vector<messages::AgedAddress> addresses_to_tell(Time now);
  void learn(Step& step, const Message& message);

  Marks marks() const;
  bool has_room_for(Time now, AgentId peer) const;
  bool wants_replacement() const;

  void dial_spares(Step& step);
  void dial(Step& step, AgentId peer, Plea plea);
  void answer_dial(Step& step, AgentId dialler, Plea plea);
  void on_accept(Step& step, AgentId peer);
  void on_refusal(Step& step, AgentId peer, Excuse excuse);
  void link(Step& step, AgentId peer, Dialler dialler);
  void end_dial(Step& step, AgentId peer, bool done);
  bool dials(AgentId peer) const;

  void keep_for_redial(Time now, AgentId peer, bool was_neighbour);
  void redial(Step& step);
  void on_redial_answer(Step& step, AgentId peer, Time sent);
  Time longest_wait() const;
  Time spread(Time wait);
  void stop_redialling(AgentId peer);

  AgentId id_;
  Degree first_degree_;
  const HealingSettings& settings_;
  Host& host_;
  Random random_;
  AddressBook book_;
  std::uint32_t exchanges_left_;
  /// Lost neighbours that no dial has made up for yet.
  Degree owed_ = 0;
  /// The edges to new peers that it has added here, less the joiners that it has turned away.
  std::uint64_t added_ = 0;
  /// The neighbours that it has lost as a hub, less the joiners that it has turned away for them. A
  /// hub that kept its degree while its leaves healed would take the mean above the bound.
  std::uint64_t lost_as_hub_ = 0;
  /// Until then it takes no further former neighbour back, if it is crowded.
  Time next_reunion_{};
  std::vector<OpenDial> dials_;
  /// Spares that have refused a dial as full since the last exchange.
  std::vector<AgentId> refusers_;
  /// Peers whose HangUp has come, and whose Reset follows.
  std::vector<AgentId> hung_up_;
  /// The earliest first.
  std::vector<GivenUp> given_up_;
};

}  // namespace rewire::protocols
