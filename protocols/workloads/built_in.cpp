#include "flood_meter.hpp"
#include "push_sum_meter.hpp"
#include "registry.hpp"
#include "w_msr_meter.hpp"

namespace rewire::workloads {

std::vector<WorkloadInfo> built_in_workloads() {
  // Below the least, rounding would decide whether it is met.
  const protocols::Option tolerance{.name = "tolerance",
                                    .fallback = 1e-4,
                                    .meaning = "The error that counts as converged.",
                                    .least = 1e-12,
                                    .most = 1};
  return {{.name = "broadcast",
           .make = make<Flood>,
           .pacing = Pacing::requests,
           .options = {{.name = "memory",
                        .fallback = std::int64_t{1000},
                        .meaning = "The runs of missed broadcasts that an agent remembers.",
                        .least = 1,
                        .most = 1e9}},
           .make_meter = make_meter<FloodMeter>,
           .figures = FloodMeter::figures(),
           .has_deadline = true},
          {.name = "push-sum",
           .make = make<PushSum>,
           .options = {tolerance},
           .make_meter = make_meter<PushSumMeter>,
           .figures = PushSumMeter::figures()},
          {.name = "w-msr",
           .make = make<WMsr>,
           .pacing = Pacing::aligned,
           .options = {tolerance,
                       {.name = "f",
                        .fallback = std::int64_t{1},
                        .meaning = "F: the values that an agent discards on each side.",
                        .least = 0,
                        .most = 1e6},
                       {.name = "lie",
                        .fallback = std::string("high"),
                        .meaning = "What malicious agents say.",
                        .choices = WMsr::lie_names()}},
           .make_meter = make_meter<WMsrMeter>,
           .figures = WMsrMeter::figures(),
           .malicious = [](const Options& options) { return options.get<std::int64_t>("f"); }}};
}

}  // namespace rewire::workloads
