#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "keys.hpp"
#include "protocols/workloads/registry.hpp"
#include "units.hpp"

namespace rewire {
namespace {

constexpr std::int64_t most_payload_bytes = 1'000'000'000;

/// Null without a workload.
const workloads::WorkloadInfo* chosen_workload(const Draft& draft) {
  const auto& workload = draft.settings.workload;
  return workload ? workloads::find_workload(workload->kind) : nullptr;
}

/// A key that does not apply is still read, into a copy of the draft that may have no workload.
agents::WorkloadSettings& workload_of(Draft& draft) {
  return draft.settings.workload ? *draft.settings.workload : draft.settings.workload.emplace();
}

Condition for_workloads(std::function<bool(const workloads::WorkloadInfo&)> applies) {
  return [applies = std::move(applies)](const Draft& draft) {
    const workloads::WorkloadInfo* info = chosen_workload(draft);
    if (info == nullptr) return idle_unless(false, "without a workload.kind");
    return idle_unless(applies(*info), fmt::format("with workload.kind = \"{}\"", info->name));
  };
}

void read_workload_kind(Draft& draft, Field& field) {
  std::vector<std::string> names = {"none"};
  for (const auto& info : workloads::known_workloads()) names.push_back(info.name);
  if (const std::size_t chosen = field.choice(names); chosen > 0) {
    workload_of(draft).kind = names[chosen];
  }
}

void read_workload_rate(Draft& draft, Field& field) {
  // Rounded up, so that a round never holds one more than the rate.
  const double nanoseconds = static_cast<double>(draft.period().count()) / field.above(0);
  if (nanoseconds < 1) field.fail("is more than once a nanosecond, the clock's step");
  if (nanoseconds >= static_cast<double>(longest_time.count())) {
    field.fail("makes an interval longer than the limit of " + time_text(longest_time));
  }
  workload_of(draft).interval = Time(std::llround(std::ceil(nanoseconds * (1 - 1e-15))));
}

std::vector<Key> pacing_keys() {
  const Condition with_any = for_workloads([](const auto&) { return true; });
  return {{"workload.kind", choice_of("Workload"), Value{"none"}, read_workload_kind},
          {"workload.start", in_rounds("Start of the workload"), Value{0},
           [](Draft& d, Field& f) {
             workload_of(d).start = f.moment(d.period());
             workload_of(d).start_origin = f.origin();
           },
           with_any},
          {"workload.rate", "Workload rate (a round)", Value{1.0}, read_workload_rate, with_any},
          {"workload.size", KeyInfo("Payload", KeyUnit::bytes), Value{0},
           [](Draft& d, Field& f) { workload_of(d).payload = f.whole(0, most_payload_bytes); },
           with_any}};
}

void read_workload_option(Draft& draft, Field& field) {
  const workloads::WorkloadInfo* info = chosen_workload(draft);
  const protocols::Option* option =
      info != nullptr ? find_option(info->options, field.name()) : nullptr;
  for (const auto& other : workloads::known_workloads()) {
    if (option == nullptr) option = find_option(other.options, field.name());
  }
  workload_of(draft).options.values[option->name] = option_value(*option, field, draft.period());
}

const std::string deadline_key = "workload.deadline";

bool has_own_deadline(const workloads::WorkloadInfo& info) {
  return find_option(info.options, deadline_key) != nullptr;
}

/// A user's workload may have an option of the same name, whose type and meaning are its own.
void read_deadline(Draft& draft, Field& field) {
  const workloads::WorkloadInfo* info = chosen_workload(draft);
  const bool is_ours = info != nullptr && info->has_deadline && !has_own_deadline(*info);
  if (!is_ours && std::ranges::any_of(workloads::known_workloads(), has_own_deadline)) {
    return read_workload_option(draft, field);
  }
  workloads::Deadline& deadline = workload_of(draft).options.deadline;
  deadline.grace = std::min(deadline.grace, draft.period());
  if (!field.is("auto")) deadline.fixed = field.interval(draft.period());
}

/// The key keeps the place and the label of a user's option, so that their sweeps keep their ids.
void add_deadline_key(std::vector<Key>& keys) {
  Key key{deadline_key, in_rounds("Deadline of a broadcast"),
          [](const Draft& d) {
            const protocols::Option* own = find_option(chosen_workload(d)->options, deadline_key);
            return own != nullptr ? option_default(*own, d) : Value{"auto"};
          },
          read_deadline, for_workloads([](const auto& info) {
            return info.has_deadline || has_own_deadline(info);
          })};
  const auto namesake = std::ranges::find(keys, deadline_key, &Key::name);
  if (namesake == keys.end()) return keys.push_back(std::move(key));
  key.info = namesake->info;
  *namesake = std::move(key);
}

std::vector<Key> workload_option_keys() {
  std::vector<Key> keys;
  for (const auto& info : workloads::known_workloads()) {
    for (const protocols::Option& option : info.options) {
      const std::string name = "workload." + option.name;
      const auto fallback = [name](const Draft& d) {
        return option_default(*find_option(chosen_workload(d)->options, name), d);
      };
      const auto has_it = [name](const auto& one) {
        return find_option(one.options, name) != nullptr;
      };
      add_option_key(keys, option,
                     {name, "", fallback, read_workload_option, for_workloads(has_it)});
    }
  }
  add_deadline_key(keys);
  return keys;
}

std::vector<Key> malicious_keys() {
  const Condition with_malicious =
      for_workloads([](const auto& info) { return info.malicious != nullptr; });
  return {{"workload.malicious_ids", "Ids of the malicious agents", NoDefault{},
           [](Draft& d, Field& f) {
             workload_of(d).malicious_ids = f.names();
             workload_of(d).malicious_origin = f.origin();
           },
           with_malicious},
          {"workload.malicious", "Malicious agents",
           [](const Draft& d) {
             return Value{chosen_workload(d)->malicious(d.settings.workload->options)};
           },
           [](Draft& d, Field& f) {
             workload_of(d).malicious = read_agent_count(f, 0);
             workload_of(d).malicious_origin = f.origin();
           },
           [with_malicious](const Draft& d) {
             if (auto obstacle = with_malicious(d)) return obstacle;
             return refused_unless(!d.has("workload.malicious_ids"),
                                   "cannot be given together with workload.malicious_ids");
           }}};
}

}  // namespace

std::vector<Key> workload_keys() {
  return joined_keys({pacing_keys(), workload_option_keys(), malicious_keys()});
}

}  // namespace rewire
