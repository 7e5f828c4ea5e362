#pragma once

#include <cstddef>
#include <cstdint>
#include <unordered_set>
#include <vector>

#include "convergence.hpp"
#include "extremes.hpp"
#include "meter.hpp"
#include "w_msr.hpp"

namespace rewire::workloads {

/// Follows the honest agents' values, and tests validity and the bound F at each of their steps.
class WMsrMeter : public Meter {
 public:
  static std::vector<Figure> figures();

  explicit WMsrMeter(const Options& options)
      : f_(options.get<std::int64_t>("f")), convergence_(options.get<double>("tolerance")) {}

  void joined(Time now, const Member& member) override;
  void left(Time now, const Member& member) override;
  void receiving(Time now, const Member& member, const Message& message) override;
  void stepped(Time now, const Member& member, Call call) override;
  void stopped(Time now, const std::optional<SplitRest>& rest) override;
  Readings read(Time now) override;
  std::optional<std::string> broken() const override;

 private:
  Reading error() const;

  std::size_t f_;
  /// With those that have gone, whose messages may still come.
  std::unordered_set<AgentId> malicious_;
  std::size_t living_malicious_ = 0;
  std::size_t living_honest_ = 0;
  /// By place: the malicious agents that it has heard since its last step.
  std::vector<std::vector<AgentId>> heard_;
  /// Of all honest agents that have taken part.
  Range starting_values_;
  Extremes values_;
  bool is_valid_ = true;
  std::uint64_t steps_over_f_ = 0;
  Convergence convergence_;
  /// Set if the run has stopped at a split.
  std::optional<Time> split_until_;
};

}  // namespace rewire::workloads
