#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <limits>
#include <map>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "time.hpp"

namespace rewire::protocols {

using Degree = std::uint32_t;

/// A default that is counted in periods. The protocol reads it as a Time.
struct Rounds {
  double count = 0;
};

struct ProtocolSettings;

/// A key of the scenario's [protocol] table that belongs to one protocol.
struct Option {
  std::string name;
  /// Its type is the option's type.
  std::variant<bool, std::int64_t, double, Rounds, std::string> fallback;
  std::string meaning;
  /// For numbers.
  double least = std::numeric_limits<double>::lowest();
  double most = std::numeric_limits<double>::max();
  /// For text. Empty allows any.
  std::vector<std::string> choices = {};

  // These see k, and those of the options before this one that apply.
  /// For a whole number whose default follows them.
  std::int64_t (*fallback_for)(const ProtocolSettings&) = nullptr;
  /// What its value must be, such as "at most k (6)", if it is not; else empty.
  std::string (*objection)(const ProtocolSettings&) = nullptr;
  /// Such as "with version 1", if it has no effect there; else empty.
  std::string (*idle)(const ProtocolSettings&) = nullptr;

  /// What a chart's axis calls it. If this is empty, the label is made from the name.
  std::string label = {};
};

using OptionValue = std::variant<bool, std::int64_t, double, Time, std::string>;

/// The degree that a protocol's rules aim at, and near which healing keeps the agents.
enum class DegreeAim : std::uint8_t {
  unstated,     ///< Healing then goes by the lower of the other two.
  k,            ///< protocol.k
  start_degree  ///< No rule aims at k, so the start graph's mean degree stands in for it.
};

struct HealingSettings {
  /// The size of each agent's book of spare addresses. 0 turns healing off.
  std::size_t addresses = 0;
  /// The first wait before a peer that was given up is redialled.
  Time backoff = std::chrono::seconds(3);
  /// A redial that is not answered within this has failed.
  Time patience = std::chrono::seconds(3);
  /// An address with no sign of life for so long is neither redialled nor passed on.
  Time forget_after = std::chrono::seconds(300);
  DegreeAim aim = DegreeAim::unstated;
  /// The mean degree that the network was set up with. An agent that is not told it takes its own
  /// first degree, up to k.
  std::optional<double> start_degree = {};
};

/// What every agent is configured with. An event may change `k` and `beta` in mid-run.
struct ProtocolSettings {
  std::string name;
  Degree k = 8;
  double beta = 0.01;
  /// A value for each of the protocol's options.
  std::map<std::string, OptionValue, std::less<>> options;
  HealingSettings healing = {};

  template <class Value>
  const Value& option(const std::string& key) const {
    return std::get<Value>(options.at(key));
  }
};

}  // namespace rewire::protocols
