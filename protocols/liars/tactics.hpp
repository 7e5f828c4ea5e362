#pragma once

#include "eclipse.hpp"
#include "stall.hpp"

namespace rewire::protocols {

template <class Kind>
std::unique_ptr<Liar> liar_of_kind(const Liar::Recruit& recruit) {
  return std::make_unique<Kind>(recruit);
}

/// How liars attack one protocol. The defaults use only what all protocols share.
struct LiarTactics {
  std::unique_ptr<Liar> (*eclipse)(const Liar::Recruit&) = liar_of_kind<Eclipse>;
  std::unique_ptr<Liar> (*stall)(const Liar::Recruit&) = liar_of_kind<Stall>;
  // If a behaviour can touch nothing but healing, this says why, as in "changes no edge".
  std::string_view immune_to_eclipse = {};
  std::string_view immune_to_stall = {};
  /// Null for a protocol that has no audits.
  bool (*audits)(const ProtocolSettings&) = nullptr;
};

extern const LiarTactics against_matching, against_ufa_reg, against_none, against_dashti,
    against_weave, against_hyparview, against_gossipsub;

std::unique_ptr<Liar> make_liar(const Liar::Recruit& recruit);

/// A warning if the behaviour cannot touch the protocol, or may not. Otherwise it is empty.
std::string limits_of(Behaviour behaviour, const ProtocolSettings& protocol);

/// True if liars will meet audits, and so have a use for LiarPolicy::evasion.
bool is_audited(const ProtocolSettings& protocol);

}  // namespace rewire::protocols
