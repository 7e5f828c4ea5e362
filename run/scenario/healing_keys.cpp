#include <algorithm>

#include "keys.hpp"
#include "units.hpp"

namespace rewire {
namespace {

constexpr std::int64_t most_addresses = 1000;

bool has_heartbeats(const Draft& draft) {
  return draft.settings.detection.kind == agents::Detection::heartbeat;
}

std::optional<Obstacle> without_healing(const Draft& draft) {
  return idle_unless(draft.settings.protocol.healing.addresses > 0, "with healing.addresses = 0");
}

/// Only heartbeats give up a peer that may be alive.
std::optional<Obstacle> without_redials(const Draft& draft) {
  if (auto obstacle = without_healing(draft)) return obstacle;
  return idle_unless(has_heartbeats(draft), "without detection.kind = \"heartbeat\"");
}

Value default_forget_after(const Draft& draft) {
  const auto [count, unit] = has_heartbeats(draft)
                                 ? std::pair(100, draft.settings.detection.timeout)
                                 : std::pair(300, draft.period());
  return {time_text(count * std::min(unit, longest_time / (count + 1)))};
}

void read_backoff(Draft& draft, Field& field) {
  protocols::HealingSettings& healing = draft.settings.protocol.healing;
  healing.backoff = field.interval(draft.period());
  healing.patience = draft.settings.detection.timeout;
  if (!without_redials(draft) && healing.backoff >= healing.forget_after) {
    field.expect("shorter than healing.forget_after (" + time_text(healing.forget_after) + ")");
  }
}

}  // namespace

std::vector<Key> healing_keys() {
  return {
      {"healing.addresses", "Spare addresses", Value{0},
       [](Draft& d, Field& f) {
         d.settings.protocol.healing.addresses = f.whole(0, most_addresses);
         d.settings.protocol.healing.aim = d.protocol->aim;
       }},
      {"healing.forget_after", in_rounds("Lifetime of an address"), default_forget_after,
       [](Draft& d, Field& f) {
         d.settings.protocol.healing.forget_after = f.interval(d.period());
       },
       without_healing},
      {"healing.backoff", in_rounds("Wait before a redial"),
       [](const Draft& d) { return Value{time_text(d.settings.detection.timeout)}; }, read_backoff,
       without_redials},
  };
}

}  // namespace rewire
