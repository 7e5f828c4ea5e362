#pragma once

#include <cstdint>
#include <map>
#include <set>
#include <utility>
#include <vector>

#include "flood.hpp"
#include "latencies.hpp"
#include "meter.hpp"

namespace rewire::workloads {

/// Follows each broadcast until its deadline, or until no copy is on its way to a living agent, and
/// then keeps only sums. A deadline that is not fixed is put off for as long as the flood keeps
/// time.
class FloodMeter : public Meter {
 public:
  static std::vector<Figure> figures();

  explicit FloodMeter(const Options& options) : deadline_(options.deadline) {}

  void joined(Time now, const Member& member) override;
  void left(Time now, const Member& member) override;
  void requested(Time now, const Member& member, std::uint64_t serial) override;
  void receiving(Time now, const Member& member, const Message& message) override;
  void sent(const Member& from, const Member* to, const protocols::Content& content) override;
  void stepped(Time now, const Member& member, Call call) override;
  bool wants_expected() const override { return true; }
  void expected(const Member& to, Time due) override;
  void unserved(Time now) override;
  void stopped(Time now, const std::optional<SplitRest>& rest) override;
  Readings read(Time now) override;
  std::optional<std::string> warning() const override;

 private:
  struct Receiver {
    Time latency = never;
    /// When the first copy should arrive, of those that were sent to it.
    Time due = never;
    std::uint32_t awaited = 0;
    /// Alive ever since the broadcast began.
    bool counts = false;
    bool is_source = false;
  };

  struct Broadcast {
    Time began{};
    Time deadline{};
    /// By place.
    std::vector<Receiver> receivers;
    /// The places of the agents that wait for their first copy, and of some that did.
    std::vector<std::size_t> waiting;
    /// When it last reached an agent, or else began.
    Time advanced{};
    std::uint64_t under_way = 0;
    std::uint64_t messages = 0;
    /// With the source, and with agents that came or went meanwhile.
    std::uint64_t reached = 1;
    std::uint64_t last_hop = 0;
  };

  struct Mean {
    double total = 0;
    double count = 0;

    void add(double value, double times = 1) {
      total += value * times;
      count += times;
    }
    Reading reading() const { return ratio(total, count); }
  };

  using Open = std::map<std::uint64_t, Broadcast>;

  /// Judges what was over before now. Each call that may change a broadcast starts with it, so the
  /// times at which the meter is read change nothing.
  void catch_up(Time now);
  /// Only once all have gone that go at that moment, so that their order does not matter.
  void judge_after_departures();
  /// After this moment the flood is held up, unless it gets further meanwhile.
  Time on_time_until(Broadcast& broadcast) const;
  void set_deadline(Open::iterator open, Time deadline);
  void judge_if_over(Open::iterator open);
  void judge(Open::iterator open);
  void add_reliability(double share, double times = 1);

  Deadline deadline_;
  /// By place.
  std::vector<bool> taken_;
  Open open_;
  /// Each open broadcast's deadline and serial number.
  std::set<std::pair<Time, std::uint64_t>> deadlines_;
  /// The one that the present call is about, or the end if that has been judged.
  Open::iterator current_;
  /// `never` if the broadcasts that it ended are judged.
  Time last_departure_ = never;
  std::uint64_t mistaken_for_seen_ = 0;

  std::uint64_t judged_ = 0;
  std::uint64_t after_split_ = 0;
  std::optional<Time> longest_deadline_ = deadline_.fixed;
  Mean reliability_;
  Mean recent_reliability_;
  Mean messages_;
  Mean last_hop_;
  Mean redundancy_;
  Reading least_reliability_;
  Reading most_hops_;
  Latencies latencies_;
  Latencies recent_latencies_;
};

}  // namespace rewire::workloads
