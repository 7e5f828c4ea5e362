#include "analyze.hpp"

#include <cstdint>
#include <iostream>
#include <limits>

#include "app/console.hpp"
#include "findings.hpp"
#include "platform/topology/start_graph.hpp"
#include "run/scenario/field.hpp"

namespace rewire::app {
namespace {

constexpr std::int64_t most_bins = 10'000;
constexpr std::int64_t no_limit = std::numeric_limits<std::int64_t>::max();

/// Reads an option by the rules, and with the messages, of a scenario's setting.
template <class Read>
void read_option(const std::string& name, const std::optional<std::string>& text, Read read) {
  if (!text) return;
  Value value = parse_value(*text, {name});
  value.origin = {};
  std::vector<std::string> no_warnings;
  Field field(name, value, no_warnings);
  read(field);
}

formats::Header header_option(Field& field) {
  if (field.is("detect")) return formats::Header::detect;
  if (field.value().as<bool>() == nullptr) field.expect("true, false or detect");
  return field.flag() ? formats::Header::present : formats::Header::absent;
}

platform::TopologySettings file_to_read(const AnalyzeArguments& arguments) {
  if (arguments.path.empty()) throw InputError({}, "GRAPH must name a file");
  platform::TopologySettings settings;
  settings.kind = platform::TopologyKind::file;
  settings.file.path = arguments.path;
  read_option("--format", arguments.format,
              [&](Field& field) { settings.file.format = field.graph_format(); });
  read_option("--header", arguments.header,
              [&](Field& field) { settings.file.header = header_option(field); });
  read_option("--range", arguments.range,
              [&](Field& field) { settings.file.range = field.above(0); });
  read_option("--encoding", arguments.encoding,
              [&](Field& field) { settings.file.encoding = field.encoding(); });
  read_option("--network", arguments.network,
              [&](Field& field) { settings.file.network = field.whole(1, no_limit); });
  read_option("--component", arguments.component, [&](Field& field) {
    settings.largest_component_only = field.choice({"all", "largest"}) == 1;
  });
  return settings;
}

Questions questions_asked(const AnalyzeArguments& arguments) {
  if (arguments.bins && !arguments.spectrum) throw InputError({}, "--bins needs --spectrum");
  Questions questions;
  questions.fiedler_vector = arguments.fiedler;
  questions.spectrum = arguments.spectrum;
  read_option("--bins", arguments.bins,
              [&](Field& field) { questions.bins = field.whole(1, most_bins); });
  read_option("--victims", arguments.victims,
              [&](Field& field) { questions.victims = field.whole(1, no_limit); });
  read_option("--seed", arguments.seed,
              [&](Field& field) { questions.seed = field.whole(0, no_limit); });
  return questions;
}

}  // namespace

int analyze_command(const AnalyzeArguments& arguments) {
  const Questions questions = questions_asked(arguments);
  const formats::Topology topology = platform::make_topology(file_to_read(arguments), 0);
  Console console(false);
  for (const std::string& note : topology.notes) console.note(note);
  const Findings findings = examine(topology, questions);
  std::cout << (arguments.json ? findings_json(findings) : findings_text(findings));
  return 0;
}

}  // namespace rewire::app
