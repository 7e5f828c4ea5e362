#include "run.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include <fmt/format.h>

#include "agents/simulation.hpp"
#include "analysis/degrees.hpp"
#include "platform/network/engine.hpp"
#include "run/results/result_writer.hpp"
#include "run/results/sample_table.hpp"
#include "run/results/summary.hpp"
#include "run/scenario/events/kinds.hpp"
#include "run/scenario/parts.hpp"
#include "run/scenario/units.hpp"

namespace rewire {
namespace {

const std::atomic<bool> never_interrupted = false;

/// The [[event]] table that makes a scenario do the same at that time.
Value steered_event(const EventKeys& keys, Time now, const Origin& origin) {
  Table table = {{"steered", {true, origin}}, {"at", {time_text(now), origin}}};
  for (const auto& [name, given] : keys) {
    if (find(table, name) != nullptr) {
      throw InputError(origin, name + " cannot be given: the event happens now");
    }
    const auto as_value = [&]<class Type>(const Type& value) -> Value {
      if constexpr (std::is_same_v<Type, std::vector<std::string>>) {
        List items;
        for (const std::string& item : value) items.push_back({item, origin});
        return {items, origin};
      } else {
        return {value, origin};
      }
    };
    table.push_back({name, std::visit(as_value, given)});
  }
  return {table, origin};
}

}  // namespace

class Run::State {
 public:
  State(Scenario::Parts parts, RunOptions run_options)
      : scenario(std::move(parts.resolved)),
        options(std::move(run_options)),
        start(std::chrono::steady_clock::now() - parts.time_taken),
        mean_degree_start(analysis::degrees(parts.setup.graph).mean) {
    if (!options.log) options.log = [](Severity /*severity*/, const std::string& /*text*/) {};
    // A run that cannot start must not clear the folder.
    if (agents::needs_engine(scenario.settings)) platform::require_unused_engine();
    if (!options.folder.empty())
      files.folder.emplace(options.folder, options.overwrite, scenario.input_files);
    writer.emplace(scenario, files, options);
    simulate([&] {
      simulation.emplace(std::move(parts.setup), *writer,
                         options.interrupt != nullptr ? *options.interrupt : never_interrupted);
    });
  }

  /// Does work that moves the simulation on. If that throws, the run stays unusable.
  void simulate(const std::function<void()>& work) {
    is_usable = false;
    try {
      work();
    } catch (const agents::InvariantBroken&) {
      writer->close();
      if (files.folder)
        options.log(Severity::note,
                    "the results up to the broken invariant are in " + options.folder.string());
      throw;
    }
    is_usable = true;
  }

  Time period() const { return scenario.settings.activation.period; }

  const ResolvedScenario scenario;
  RunOptions options;
  const std::chrono::steady_clock::time_point start;
  const double mean_degree_start;
  ResultFiles files;
  std::optional<ResultWriter> writer;
  std::optional<agents::Simulation> simulation;
  std::size_t events = scenario.settings.events.size();
  bool is_usable = false;
};

Run::Run(Scenario scenario, RunOptions options) {
  if (!scenario.parts_) throw std::logic_error("this scenario has been used up by another run");
  state_ = std::make_unique<State>(std::move(*scenario.parts_), std::move(options));
}

Run::Run(Run&&) noexcept = default;
Run& Run::operator=(Run&&) noexcept = default;
Run::~Run() = default;

Run::State& Run::state() const {
  if (!state_) throw std::logic_error("this run is finished");
  if (!state_->is_usable)
    throw std::logic_error("this run has failed, or is called from one of its own callbacks");
  return *state_;
}

bool Run::advance_to(Time time) {
  State& run = state();
  if (time < now()) {
    throw std::invalid_argument(
        fmt::format("a run cannot go back from {} to {}", time_text(now()), time_text(time)));
  }
  run.simulate([&] { run.simulation->advance_to(std::min(time, longest_time)); });
  return !run.simulation->has_stopped();
}

bool Run::advance(double rounds) {
  const long double nanoseconds =
      std::round(static_cast<long double>(rounds) * state().period().count());
  if (!(nanoseconds >= 1)) {
    throw std::invalid_argument(
        fmt::format("a run advances by a nanosecond or more, not by {} rounds", rounds));
  }
  return advance_to(now() +
                    Time(std::llround(std::min<long double>(nanoseconds, longest_time.count()))));
}

Time Run::now() const { return state().simulation->now(); }
double Run::round() const { return to_rounds(now(), state().period()); }

Graph Run::graph() const {
  const agents::Snapshot& snapshot = state().simulation->snapshot();
  Graph graph;
  for (analysis::Node node = 0; node < snapshot.graph().nodes(); ++node) {
    graph.ids.push_back(snapshot.name(node));
    const auto neighbours = snapshot.graph().neighbours(node);
    auto& sorted = graph.neighbours.emplace_back(neighbours.begin(), neighbours.end());
    std::sort(sorted.begin(), sorted.end());
  }
  return graph;
}

std::vector<double> Run::fiedler() const { return state().simulation->snapshot().fiedler(); }

Metrics Run::metrics() const {
  return sample_metrics(state().simulation->measure(), state().scenario.settings);
}

void Run::apply(const EventKeys& event) {
  State& run = state();
  const Origin origin{"a steered event"};
  if (run.simulation->has_stopped()) throw InputError(origin, "the run has stopped");

  std::vector<std::string> warnings;
  const ResolvedEvent resolved = resolve_event(steered_event(event, now(), origin), run.events,
                                               run.scenario.settings, warnings);
  for (const std::string& text : warnings) run.options.log(Severity::warning, text);
  run.simulation->steer(resolved.event);
  ++run.events;
  run.simulate([&] {
    formats::OutputFile file =
        run.files.open(result_file::scenario, formats::OutputFile::Mode::append);
    file.write(to_toml_document({{"event", {List{{resolved.as_used}}}}}));
    file.close();
    run.simulation->advance_to(run.simulation->now());
  });
}

Results Run::finish() {
  State& run = state();
  RunSummary summary{run.scenario.settings, {}, {}};
  run.simulate([&] { summary.outcome = run.simulation->finish(); });
  // From here on the run is finished, and its folder is unlocked when this function returns.
  const std::unique_ptr<State> owner = std::move(state_);
  run.simulation.reset();
  summary.measures = run.writer->close(summary.outcome.counted_until);
  summary.wall_seconds =
      std::chrono::duration<double>(std::chrono::steady_clock::now() - run.start).count();
  summary.mean_degree_start = run.mean_degree_start;
  run.files.write_whole(result_file::summary, summary_json(summary));
  return {summary_metrics(summary), std::string(name_of(summary.outcome.stop_reason, stop_reasons)),
          fmt::format("{:016x}", summary.outcome.fingerprint), summary_text(summary),
          std::move(run.files.memory)};
}

}  // namespace rewire
