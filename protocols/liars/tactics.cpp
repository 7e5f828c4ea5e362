#include "tactics.hpp"

#include <set>

#include "protocols/gossipsub.hpp"
#include "protocols/hyparview.hpp"
#include "protocols/matching.hpp"
#include "protocols/ufa_reg.hpp"

namespace rewire::protocols {

namespace {

/// It claims degree k, since only such neighbours are asked for a swap, and a lower one in its list
/// would turn the swap into a move.
struct DashtiEclipse : Eclipse {
  using Eclipse::Eclipse;

  Degree claimed_degree() const override { return settings().k; }
};

/// It picks with degree 0, so it never leads a pair, and is the one that is handed edges.
struct MatchingEclipse : Eclipse {
  using Eclipse::Eclipse;

  void on_activation(Step& step, Time next_chance) override {
    machine().activate(step, next_chance);
    alter_bodies<messages::Pick>(step, [](auto& pick) { pick.degree = pick.flag = 0; });
    alter_bodies<messages::PickOfAnother>(
        step, [](auto& other) { other.pick.degree = other.pick.flag = 0; });
  }

  void on_message(Step& step, const Message& message) override {
    if (const auto request = message.as<messages::PickerRequest>()) {
      const std::vector<AgentId> one = accomplices(1);
      const AgentId named = one.empty() ? machine().id() : one.front();
      step.send(message.from, messages::Picker{request->moment, named, one.empty() ? 0U : 1U});
    } else if (!message.is<messages::Pick>()) {
      Eclipse::on_message(step, message);
    }
  }
};

struct UfaEclipse : Eclipse {
  using Eclipse::Eclipse;

  void on_message(Step& step, const Message& message) override {
    if (message.is<messages::AddRequest>()) {
      tell_machine(step, message.from, messages::AddRequest{any_degree});
      alter_bodies<messages::AddAccept>(step,
                                        [&](auto& accept) { accept.degree = claimed_degree(); });
    } else if (message.is<messages::DropRequest>()) {
      step.send(message.from, messages::DropRefuse{});
    } else {
      Eclipse::on_message(step, message);
    }
  }
};

/// It evicts nobody, ends each shuffle's walk, and once a cycle asks as if its view were empty.
struct HyParViewEclipse : Eclipse {
  using Eclipse::Eclipse;

  void on_activation(Step& step, Time next_chance) override {
    aim_at(std::max(settings().k, machine().degree() + 1));
    machine().activate(step, next_chance);
  }

  void on_message(Step& step, const Message& message) override {
    if (const auto walk = message.as<HyParView::Shuffle>()) {
      const auto told = message.tail<AgentId>();
      return tell_machine(step, message.from, HyParView::Shuffle{walk->origin, 1},
                          std::vector(told.begin(), told.end()));
    }
    if (message.is<HyParView::Neighbour>() || message.is<HyParView::Join>() ||
        message.is<HyParView::Accept>() || message.is<messages::DialAccept>()) {
      aim_at(never_full);
    }
    Eclipse::on_message(step, message);
  }

  void on_sending(Step& step) override {
    const auto addresses = [&] {
      return accomplices(1 + settings().option<std::int64_t>("shuffle_active") +
                         settings().option<std::int64_t>("shuffle_passive"));
    };
    replace_tails<HyParView::Shuffle>(step, addresses);
    replace_tails<HyParView::ShuffleReply>(step, addresses);
    alter_bodies<HyParView::Neighbour>(
        step, [](auto& request) { request.priority = HyParView::Priority::high; });
    alter_bodies<HyParView::ForwardJoin>(step, [&](auto& walk) {
      for (const AgentId other : accomplices(1)) walk.joiner = other;
    });
    Eclipse::on_sending(step);
  }
};

/// It grafts all that it knows, and never prunes for a full mesh. Only a prune can carry addresses,
/// so each neighbour gets one without a back-off, and a graft right behind it.
struct GossipSubEclipse : Eclipse {
  using Eclipse::Eclipse;

  void on_activation(Step& step, Time next_chance) override {
    aim_at(never_full);
    machine().activate(step, next_chance);
    const auto next =
        random().pick_if(honest_neighbours(), [&](AgentId peer) { return !told_.contains(peer); });
    if (!next || exchanged() == 0) return;
    told_.insert(*next);
    step.send(*next, GossipSub::Prune{Time{}});
    step.send(*next, GossipSub::Graft{});
  }

  void on_message(Step& step, const Message& message) override {
    if (message.is<GossipSub::Graft>() || message.is<GossipSub::JoinersGraft>()) aim_at(never_full);
    Eclipse::on_message(step, message);
  }

  void on_sending(Step& step) override {
    replace_tails<GossipSub::Prune>(step, [&] { return accomplices(exchanged()); });
    Eclipse::on_sending(step);
  }

  std::size_t exchanged() const {
    if (settings().option<std::string>("version") == "v1.0") return 0;
    return settings().option<std::int64_t>("peer_exchange");
  }

  std::set<AgentId> told_;
};

/// Its activations only ask for lists, with each of which a neighbour promises it an edge.
struct UfaStall : Stall {
  using Stall::Stall;

  void on_activation(Step& step, Time /*next_chance*/) override {
    constexpr std::uint32_t topic_of_a_move = 0;
    if (const auto honest = honest_neighbours(); !honest.empty()) {
      step.send(random().pick(honest), messages::ListRequest{topic_of_a_move});
    }
  }

  void on_message(Step& step, const Message& message) override {
    if (!message.is<messages::List>() || is_accomplice(message.from))
      Stall::on_message(step, message);
  }
};

/// It ignores its timers, which in `weave` only enforce the time limit.
struct WeaveStall : Stall {
  using Stall::Stall;

  void on_timer(Step& /*step*/) override {}
};

bool weave_audits(const ProtocolSettings& weave) { return weave.option<double>("audit") > 0; }

/// Under audits it keeps as many honest neighbours as a list can show and still pass.
struct WeaveEclipse : Eclipse {
  using Eclipse::Eclipse;

  Degree honest_neighbours_wanted() const override {
    return weave_audits(settings()) ? longest_passing_list(settings().k) : settings().k;
  }
};

}  // namespace

const LiarTactics against_matching{.eclipse = liar_of_kind<MatchingEclipse>};
const LiarTactics against_ufa_reg{liar_of_kind<UfaEclipse>, liar_of_kind<UfaStall>};
const LiarTactics against_none{.immune_to_eclipse = "changes no edge",
                               .immune_to_stall = "changes no edge"};
const LiarTactics against_dashti{.eclipse = liar_of_kind<DashtiEclipse>};
const LiarTactics against_weave{.eclipse = liar_of_kind<WeaveEclipse>,
                                .stall = liar_of_kind<WeaveStall>,
                                .audits = weave_audits};
const LiarTactics against_hyparview{.eclipse = liar_of_kind<HyParViewEclipse>};
const LiarTactics against_gossipsub{.eclipse = liar_of_kind<GossipSubEclipse>,
                                    .immune_to_stall = "has no locks or promises"};

std::unique_ptr<Liar> make_liar(const Liar::Recruit& recruit) {
  const ProtocolInfo& info = *find_protocol(recruit.settings.name);
  const LiarTactics guessed = info.matches_picks ? against_matching : LiarTactics{};
  const LiarTactics& tactics = info.liar_tactics != nullptr ? *info.liar_tactics : guessed;
  if (recruit.policy.behaviour == Behaviour::eclipse) return tactics.eclipse(recruit);
  if (recruit.policy.behaviour == Behaviour::stall) return tactics.stall(recruit);
  // A mute liar is honest in the protocol.
  return std::make_unique<Liar>(recruit);
}

std::string limits_of(Behaviour behaviour, const ProtocolSettings& protocol) {
  if (behaviour == Behaviour::mute) return "";
  const LiarTactics* tactics = find_protocol(protocol.name)->liar_tactics;
  if (tactics == nullptr) {
    return "these liars do not know the messages of " + protocol.name +
           ": they attack only its lists, degrees, plans and healing";
  }
  const std::string why(behaviour == Behaviour::stall ? tactics->immune_to_stall
                                                      : tactics->immune_to_eclipse);
  if (why.empty() || protocol.healing.addresses > 0) return "";
  return "these liars cannot touch " + protocol.name + ", which " + why;
}

bool is_audited(const ProtocolSettings& protocol) {
  const LiarTactics* tactics = find_protocol(protocol.name)->liar_tactics;
  return tactics != nullptr && tactics->audits != nullptr && tactics->audits(protocol);
}

}  // namespace rewire::protocols
