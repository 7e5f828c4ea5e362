#include "rewire/platform/latency/latency_matrix.hpp"

#include <cstdint>
#include <cstdlib>

#include "rewire/platform/text/read_text.hpp"

/// The last byte picks the settings.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace rewire;
  using namespace rewire::platform;
  if (size == 0) return 0;
  const unsigned choice = data[size - 1];
  const LatencyMatrixSettings settings{.path = "input",
                                       .unit = std::chrono::milliseconds(1),
                                       .round_trip = choice % 2 == 1,
                                       .missing = static_cast<MissingLatency>(choice / 2 % 3)};
  Topology topology;
  topology.names = {"a", "b", "c"};
  try {
    const std::string text = decode_text({data, data + size - 1}, "input", 1 << 20);
    const auto map = parse_latency_matrix(text, settings, topology);
    constexpr std::uint32_t agents = 8;
    for (std::uint32_t pair = 0; pair < agents * agents; ++pair) {
      const Site from = map->site_of(pair / agents);
      const Time latency = map->one_way(from, map->site_of(pair % agents));
      if (latency < Time(0) || latency > longest_time || map->name(from).empty()) std::abort();
    }
  } catch (const InputError&) {
    // A refusal is a right answer.
  }
  return 0;
}
