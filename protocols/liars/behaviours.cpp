#include "behaviours.hpp"

#include <set>

#include "eclipse_tactics.hpp"
#include "stall.hpp"

namespace rewire::protocols {

std::unique_ptr<Liar> make_liar(const Liar::Recruit& recruit) {
  if (recruit.policy.behaviour == Behaviour::eclipse) return make_eclipse(recruit);
  if (recruit.policy.behaviour == Behaviour::stall) return std::make_unique<Stall>(recruit);
  // A mute one is honest in the protocol.
  return std::make_unique<Liar>(recruit);
}

std::string limits_of(Behaviour behaviour, const ProtocolSettings& protocol) {
  static const std::set<std::string> studied = {"cfor-reg", "ufa-reg",   "dashti",    "yazicioglu",
                                                "weave",    "hyparview", "gossipsub", "none"};
  if (behaviour == Behaviour::mute) return "";
  const std::string& name = protocol.name;
  if (!studied.contains(name)) {
    return "these liars do not know the messages of " + name +
           ": they attack only its lists, degrees, plans and healing";
  }
  if (protocol.healing.addresses > 0) return "";
  if (name == "none") return "these liars cannot touch none, which changes no edge";
  if (name == "gossipsub" && behaviour == Behaviour::stall) {
    return "these liars cannot touch gossipsub, which has no locks or promises";
  }
  return "";
}

}  // namespace rewire::protocols
