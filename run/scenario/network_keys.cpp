#include <cmath>
#include <utility>

#include <fmt/core.h>

#include "keys.hpp"
#include "units.hpp"

namespace rewire {
namespace {

/// The back-off multiplies the time-out by up to this.
constexpr int longest_back_off = 64;

constexpr auto network_models = std::to_array<Named<platform::NetworkModel>>(
    {{"flow", platform::NetworkModel::flow}, {"delay", platform::NetworkModel::delay}});
constexpr auto sharings = std::to_array<Named<platform::Sharing>>(
    {{"queued", platform::Sharing::queued}, {"fair", platform::Sharing::fair}});
constexpr auto missing_latencies =
    std::to_array<Named<formats::MissingLatency>>({{"error", formats::MissingLatency::error},
                                                   {"median", formats::MissingLatency::median},
                                                   {"largest", formats::MissingLatency::largest}});
constexpr auto detections = std::to_array<Named<agents::Detection>>(
    {{"reset", agents::Detection::reset}, {"heartbeat", agents::Detection::heartbeat}});

/// Refuses a key if one of these others, which replace it, is given.
Condition replaced_by(std::vector<std::string> others) {
  return [others = std::move(others)](const Draft& d) -> std::optional<Obstacle> {
    for (const std::string& other : others) {
      if (!d.has(other)) continue;
      return refused_unless(
          false, fmt::format("cannot be given with {0}, whose file decides that; remove one of "
                             "them (on the command line: --set {0}=unset)",
                             other));
    }
    return std::nullopt;
  };
}

template <class Source>
Condition for_latency(const char* reason) {
  return [reason](const Draft& d) {
    return idle_unless(std::holds_alternative<Source>(d.settings.network.latency), reason);
  };
}

/// The keys of a source that was not chosen are checked all the same, on a copy of the draft.
template <class Source>
Source& latency_source(Draft& draft) {
  auto& latency = draft.settings.network.latency;
  if (!std::holds_alternative<Source>(latency)) latency = Source{};
  return std::get<Source>(latency);
}

void read_latency(Draft& draft, Field& field) {
  if (field.is("coordinates")) {
    latency_source<platform::CoordinateSettings>(draft).origin = field.origin();
  } else {
    draft.settings.network.latency = field.latency();
  }
}

/// "ms" stands for "1ms".
void read_matrix_unit(Draft& draft, Field& field) {
  const auto* text = field.value().as<std::string>();
  const bool bare = text != nullptr && !parse_nanoseconds(*text);
  const auto unit = bare ? parse_nanoseconds("1 " + *text) : std::nullopt;
  if (text == nullptr || (bare && !unit)) field.expect(R"(a unit such as "ms", "us" or "s")");
  latency_source<formats::LatencyMatrixSettings>(draft).unit =
      unit ? Time(std::llround(*unit)) : field.positive(field.time());
}

std::vector<Key> latency_keys() {
  using Matrix = formats::LatencyMatrixSettings;
  using Coordinates = platform::CoordinateSettings;
  const Condition with_matrix = for_latency<Matrix>("without network.latency_matrix");
  const Condition with_coordinates =
      for_latency<Coordinates>("without network.latency = \"coordinates\"");
  return {
      {"network.platform", "Platform", NoDefault{},
       [](Draft& d, Field& f) {
         latency_source<platform::PlatformFile>(d).path = read_input_file(d, f);
       }},
      {"network.latency_matrix", "Latency matrix", NoDefault{},
       [](Draft& d, Field& f) {
         latency_source<Matrix>(d).path = read_input_file(d, f);
         latency_source<Matrix>(d).legacy_encoding = d.topology.file.encoding;
       },
       replaced_by({"network.platform"})},
      {"network.latency", "One-way latency", Value{"20ms"}, read_latency,
       replaced_by({"network.platform", "network.latency_matrix"})},
      {"network.matrix_unit", "Unit of the matrix",
       Required{"say what 1 in the matrix stands for, such as \"ms\""}, read_matrix_unit,
       with_matrix},
      {"network.matrix_round_trip", "Matrix of round trips",
       Required{"true if the matrix holds round trips, as pings do, and false for one-way times"},
       [](Draft& d, Field& f) { latency_source<Matrix>(d).round_trip = f.flag(); }, with_matrix},
      {"network.matrix_missing", "Missing latencies", Value{"error"},
       [](Draft& d, Field& f) { latency_source<Matrix>(d).missing = f.choice(missing_latencies); },
       with_matrix},
      {"network.latency_per_distance", "Latency per distance", Value{"5us"},
       [](Draft& d, Field& f) { latency_source<Coordinates>(d).per_distance = f.time(); },
       with_coordinates},
      {"network.latency_base", "Base latency", Value{"0ms"},
       [](Draft& d, Field& f) { latency_source<Coordinates>(d).base = f.time(); },
       with_coordinates},
  };
}

Condition for_model(platform::NetworkModel model) {
  return [model](const Draft& d) {
    const auto chosen = d.settings.network.model;
    return idle_unless(chosen == model,
                       fmt::format("with network.model = \"{}\"", name_of(chosen, network_models)));
  };
}

std::vector<Key> transport_keys() {
  return {
      {"network.model", "Network model", Value{"flow"},
       [](Draft& d, Field& f) { d.settings.network.model = f.choice(network_models); }},
      {"network.sharing", "Link sharing", Value{"queued"},
       [](Draft& d, Field& f) { d.settings.network.sharing = f.choice(sharings); },
       for_model(platform::NetworkModel::flow)},
      {"network.defer", "Deferred delivery", Value{true},
       [](Draft& d, Field& f) { d.settings.network.defer = f.flag(); },
       for_model(platform::NetworkModel::delay)},
      {"network.bandwidth", "Link bandwidth", Value{"10Mbps"},
       [](Draft& d, Field& f) { d.settings.network.bytes_per_second = f.bytes_per_second(); },
       replaced_by({"network.platform"})},
      {"network.jitter", "Jitter", Value{"0ms"},
       [](Draft& d, Field& f) { d.settings.network.jitter = f.time(); }},
      {"network.loss", "Share of messages lost", Value{0.0},
       [](Draft& d, Field& f) { d.settings.network.loss = f.share_below_one(); }},
      {"network.retry_timeout", "Retry time-out", Value{"200ms"},
       [](Draft& d, Field& f) {
         const Time longest = longest_time / longest_back_off;
         d.settings.network.retry_timeout = f.positive(f.time());
         if (d.settings.network.retry_timeout > longest) f.expect("at most " + time_text(longest));
       }},
  };
}

Condition for_detection(agents::Detection kind) {
  return [kind](const Draft& d) {
    const auto chosen = d.settings.detection.kind;
    return idle_unless(chosen == kind,
                       fmt::format("with detection.kind = \"{}\"", name_of(chosen, detections)));
  };
}

void read_timeout(Draft& draft, Field& field) {
  agents::DetectionSettings& detection = draft.settings.detection;
  detection.timeout = field.interval(draft.period());
  if (detection.kind == agents::Detection::heartbeat && detection.timeout <= detection.interval) {
    field.expect(fmt::format("longer than detection.interval ({})", time_text(detection.interval)));
  }
}

std::vector<Key> detection_keys() {
  return {
      {"detection.kind", "Failure detection", Value{"reset"},
       [](Draft& d, Field& f) { d.settings.detection.kind = f.choice(detections); }},
      {"detection.delay", in_rounds("Delay in detecting a failure"), Value{0},
       [](Draft& d, Field& f) { d.settings.detection.delay = f.moment(d.period()); },
       for_detection(agents::Detection::reset)},
      {"detection.interval", in_rounds("Heartbeat interval"), Value{1},
       [](Draft& d, Field& f) { d.settings.detection.interval = f.interval(d.period()); },
       for_detection(agents::Detection::heartbeat)},
      {"detection.timeout", in_rounds("Heartbeat time-out"),
       [](const Draft& d) { return Value{time_text(3 * d.settings.detection.interval)}; },
       read_timeout, for_detection(agents::Detection::heartbeat)},
  };
}

}  // namespace

std::vector<Key> network_keys() {
  return joined_keys({transport_keys(), latency_keys(), detection_keys()});
}

}  // namespace rewire
