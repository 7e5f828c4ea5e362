#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "settings.hpp"

namespace rewire::protocols {

class Protocol;
struct Birth;
struct LiarTactics;

/// What the simulator needs to know of a protocol.
struct ProtocolInfo {
  std::string name;
  std::unique_ptr<Protocol> (*make)(const Birth&) = nullptr;
  std::vector<Option> options = {};
  bool uses_beta = false;
  /// Agents act in pairs that picked each other. Their default timing is aligned.
  bool matches_picks = false;
  /// Without failures, no step disconnects the graph. --verify holds the protocol to it.
  bool keeps_connected = false;
  /// Each edge has one owner. --verify holds the protocol to it.
  bool owns_edges = false;
  /// This has no effect, since every protocol may have any k. It stays for programs that set it.
  bool allows_any_k = false;
  /// Returns a warning if the settings do not suit messages that take so long, or else "".
  /// With `matches_picks`, the default is a check of the option `window`.
  std::string (*latency_warning)(const ProtocolSettings&, Time latency) = nullptr;
  /// Only the built-in protocols have these. Liars attack any other by what all protocols share.
  const LiarTactics* liar_tactics = nullptr;
  DegreeAim aim = DegreeAim::unstated;
};

template <class Machine>
std::unique_ptr<Protocol> make(const Birth& birth) {
  return std::make_unique<Machine>(birth);
}

/// Offers a protocol to scenarios under its name. Throws if the name is taken.
void register_protocol(ProtocolInfo info);

/// The built-in protocols, then the registered ones.
const std::vector<ProtocolInfo>& known_protocols();

/// Null if there is none of that name.
const ProtocolInfo* find_protocol(std::string_view name);

/// The protocol's settings with each of its options at the default.
ProtocolSettings default_settings(const ProtocolInfo& info, Time period);
ProtocolSettings default_settings(const ProtocolInfo& info, Time period, Degree k);

}  // namespace rewire::protocols
