#pragma once

#include <cstddef>
#include <vector>

#include "convergence.hpp"
#include "extremes.hpp"
#include "meter.hpp"
#include "push_sum.hpp"

namespace rewire::workloads {

/// Follows the estimates, and keeps the books of the mass. A share is lost from when its receiver
/// has gone.
class PushSumMeter : public Meter {
 public:
  static std::vector<Figure> figures();

  explicit PushSumMeter(const Options& options) : convergence_(options.get<double>("tolerance")) {}

  void joined(Time now, const Member& member) override;
  void left(Time now, const Member& member) override;
  void receiving(Time now, const Member& member, const Message& message) override;
  void sent(const Member& from, const Member* to, const protocols::Content& content) override;
  void stepped(Time now, const Member& member, Call call) override;
  void stopped(Time now, const std::optional<SplitRest>& rest) override;
  Readings read(Time now) override;
  std::optional<std::string> broken() const override;

 private:
  struct Account {
    /// Null for a free place.
    const PushSum* agent = nullptr;
    /// On its way to the agent.
    Mass awaited = {};
    std::size_t shares = 0;
  };

  Mass held() const;
  Mass travelling() const;
  Reading true_mean() const;
  Reading error() const;

  /// By place.
  std::vector<Account> accounts_;
  Mass total_;
  Mass lost_;
  std::size_t living_ = 0;
  /// Of the living. Long, since it takes a rounding for each that ever comes or goes.
  long double starting_sum_ = 0;
  /// Of all that have taken part.
  Range starting_values_;
  Extremes estimates_;
  Convergence convergence_;
  /// Set if the run has stopped at a split.
  std::optional<Time> split_until_;
};

}  // namespace rewire::workloads
