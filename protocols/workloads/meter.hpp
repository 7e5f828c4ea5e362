#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>

#include "figures.hpp"
#include "workload.hpp"

namespace rewire::workloads {

/// A living agent, as a meter sees it.
struct Member {
  AgentId id{};
  /// A small index for the meter's tables. A joiner may get that of one who has gone.
  std::size_t place = 0;
  bool malicious = false;
  const Workload* workload = nullptr;

  /// The class that the workload was registered with.
  template <class Machine>
  const Machine& as() const {
    return static_cast<const Machine&>(*workload);
  }
};

enum class Call : std::uint8_t { message, timer, tick, request };

/// The rounds that a run leaves out by stopping at a split. They count as split.
struct SplitRest {
  /// When the run would have ended.
  Time end{};
  std::uint64_t requests = 0;
};

/// Works out a workload's figures. There is one a run: it is told all that the agents do, in order
/// of time, and they cannot reach it.
class Meter {
 public:
  virtual ~Meter() = default;

  /// For all that are there at the workload's start, and for each later arrival.
  virtual void joined(Time /*now*/, const Member& /*member*/) {}
  /// What is on its way to the member will never arrive.
  virtual void left(Time /*now*/, const Member& /*member*/) {}

  // One call of a member: one of the first two or neither, then its sends, then `stepped`.
  virtual void requested(Time /*now*/, const Member& /*member*/, std::uint64_t /*serial*/) {}
  virtual void receiving(Time /*now*/, const Member& /*member*/, const Message& /*message*/) {}
  /// Once, however many copies are lost. `to` is null if the receiver has gone.
  virtual void sent(const Member& /*from*/, const Member* /*to*/,
                    const protocols::Content& /*content*/) {}
  virtual void stepped(Time /*now*/, const Member& /*member*/, Call /*call*/) {}

  /// Whether to call `expected`, which takes time.
  virtual bool wants_expected() const { return false; }
  /// After `sent`, unless the receiver has gone: the message arrives by `due` if nothing hinders
  /// it.
  virtual void expected(const Member& /*to*/, Time /*due*/) {}
  /// A request is due, and no agent is left to take it.
  virtual void unserved(Time /*now*/) {}
  /// Comes before the last `read`.
  virtual void stopped(Time /*now*/, const std::optional<SplitRest>& /*rest*/) {}

  /// At each sample, and at the stop. Only a Scale::recent figure may depend on when it was called
  /// before.
  virtual Readings read(Time now) = 0;
  /// For --verify, at each sample: an invariant that does not hold.
  virtual std::optional<std::string> broken() const { return std::nullopt; }
  /// At the stop: why the figures might mislead.
  virtual std::optional<std::string> warning() const { return std::nullopt; }
};

}  // namespace rewire::workloads
