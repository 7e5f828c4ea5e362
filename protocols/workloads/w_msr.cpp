#include "w_msr.hpp"

#include <algorithm>

namespace rewire::workloads {

WMsr::WMsr(const Birth& birth)
    : random_(birth.random), f_(birth.options->get<std::int64_t>("f")), value_(random_.uniform()) {
  if (!birth.malicious) return;
  const std::vector<std::string> names = lie_names();
  const auto chosen = std::ranges::find(names, birth.options->get<std::string>("lie"));
  lie_ = static_cast<Lie>(chosen - names.begin());
}

void WMsr::on_tick(Turn& turn) {
  value_ = lie_ ? lying_step(*lie_) : honest_step();
  heard_.clear();
  turn.send_to_neighbours(Opinion{Real::of(value_)});
}

void WMsr::on_message(Turn& /*turn*/, const Message& message) {
  const Heard news{message.from, message.as<Opinion>().value().value.value()};
  const auto at = std::ranges::lower_bound(heard_, news.from, {}, &Heard::from);
  if (at != heard_.end() && at->from == news.from) {
    *at = news;
  } else {
    heard_.insert(at, news);
  }
}

double WMsr::honest_step() {
  std::ranges::sort(heard_, {}, &Heard::value);
  std::span<const Heard> kept = heard_;
  for (std::size_t dropped = 0; dropped < f_ && !kept.empty(); ++dropped) {
    if (kept.back().value > value_) kept = kept.first(kept.size() - 1);
    if (!kept.empty() && kept.front().value < value_) kept = kept.subspan(1);
  }
  if (kept.empty()) return value_;
  double sum = value_;
  for (const Heard& one : kept) sum += one.value;
  // Rounding must not take a mean outside its terms, which would break validity.
  return std::clamp(sum / static_cast<double>(kept.size() + 1),
                    std::min(value_, kept.front().value), std::max(value_, kept.back().value));
}

double WMsr::lying_step(Lie lie) {
  // Honest agents start between 0 and 1.
  constexpr double low = -1;
  constexpr double high = 2;
  if (lie == Lie::high) return high;
  if (lie == Lie::alternating) return value_ == high ? low : high;
  if (lie == Lie::random) return low + (high - low) * random_.uniform();
  return value_;
}

}  // namespace rewire::workloads
