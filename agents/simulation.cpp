#include "simulation.hpp"

#include <utility>

#include <fmt/core.h>

#include "agents/observer/graph_tracker.hpp"
#include "agents/scheduler/stacks.hpp"
#include "director.hpp"
#include "liars.hpp"
#include "platform/network/engine.hpp"
#include "preflight.hpp"
#include "watch_steps.hpp"

namespace rewire::agents {

namespace {

/// Guard pages slow a large run down. A verified one has them while they fit the memory maps.
StackGuards guards_for(const Settings& settings, std::size_t agents) {
  const bool guarded = agents <= (settings.observe.verify ? 10'000 : 200) && !has_joins(settings);
  return guarded ? StackGuards::on : StackGuards::off;
}

std::unique_ptr<platform::Layout> layout_for(const Settings& settings,
                                             const formats::Topology& topology) {
  const auto* file = std::get_if<platform::PlatformFile>(&settings.network.latency);
  return file != nullptr ? platform::make_file_layout(*file, settings.seed)
                         : platform::make_star(settings.network, topology, settings.seed);
}

platform::NetworkSettings network_for(const Settings& settings) {
  platform::NetworkSettings network = settings.network;
  // Waking for each message puts the trace in order of delivery.
  if (settings.observe.trace) network.defer = false;
  return network;
}

/// Passes the script's rows on to the fingerprint, the observer and the sink.
class EventWriter : public ScriptLog {
 public:
  EventWriter(const Names& names, RunCounters& counters, Observer& observer, ResultSink& sink)
      : names_(names), counters_(counters), observer_(observer), sink_(sink) {}

  void happened(Time time, std::size_t source, RowKind kind, const Ids& ids,
                std::string detail) override {
    EventRecord entry{time, kind, source, {}, std::move(detail)};
    for (const AgentId id : ids) {
      entry.agents.push_back(names_.of(id));
      counters_.happened(time, mix(kind.code, number(id)));
    }
    observer_.note_row(time, source, kind.effect);
    sink_.event(entry);
  }

  void warn(const std::string& text) override { sink_.warning(text); }

 private:
  const Names& names_;
  RunCounters& counters_;
  Observer& observer_;
  ResultSink& sink_;
};

/// Activations and heartbeats stop, and what is under way is delivered. False if interrupted.
bool drain(const Roster& roster, Scheduler& scheduler, platform::Network& network) {
  roster.for_each([](Agent& agent) { agent.fall_quiet(); });
  if (!scheduler.wait_for_rest()) return false;
  network.advance_to(never);
  roster.for_each([](Agent& agent) { agent.catch_up(never); });
  return true;
}

}  // namespace

struct Simulation::Parts {
  std::unique_ptr<platform::Layout> layout;
  Settings settings;
  analysis::Graph graph;
  Names names;
  std::vector<std::string> warnings;
};

Simulation::Simulation(Settings settings, formats::Topology topology) {
  const std::size_t agents = topology.graph.nodes();
  if (const AgentLimit limit(settings.actors); agents == 0 || agents > limit.agents) {
    throw InputError({}, fmt::format("a run has from 1 agent to {}, not {}", limit.text(), agents));
  }
  if (protocols::find_protocol(settings.protocol.name) == nullptr) {
    throw InputError({}, "there is no protocol '" + settings.protocol.name + "'");
  }
  auto layout = layout_for(settings, topology);
  Names names(std::move(topology.names));
  auto warnings =
      preflight(settings, topology.graph, names, layout->survey(headcount(settings, agents)));
  for (const std::string& text : Liars(settings, names, agents).warnings())
    warnings.push_back(text);
  parts_ = std::make_unique<Parts>(Parts{std::move(layout), std::move(settings),
                                         std::move(topology.graph), std::move(names),
                                         std::move(warnings)});
}

Simulation::~Simulation() = default;

const std::vector<std::string>& Simulation::warnings() const { return parts_->warnings; }

Outcome Simulation::run(ResultSink& sink, const std::atomic<bool>& interrupted) {
  // Events change some of them.
  Settings& settings = parts_->settings;
  const std::size_t agents = parts_->graph.nodes();
  auto& engine =
      platform::start_engine(prepare_memory(settings.actors, agents, guards_for(settings, agents)));
  parts_->layout->build(engine);
  parts_->layout->warn = [&sink](const std::string& text) { sink.warning(text); };

  platform::Agenda agenda;
  platform::Network network(network_for(settings), *parts_->layout, settings.seed, agenda);
  Scheduler scheduler(settings.actors, agenda, network, *parts_->layout);
  Liars liars(settings, parts_->names, agents);
  Roster roster(network, std::move(parts_->names));

  const protocols::ProtocolInfo& protocol = *protocols::find_protocol(settings.protocol.name);
  RunCounters counters(settings.activation.period);
  const Tracer tracer(roster.names, network.tails(), sink);
  Verifier verifier(protocol, roster);
  GraphTracker tracker(roster, counters, settings.observe.trace ? &tracer : nullptr,
                       settings.observe.verify ? &verifier : nullptr);
  network.on_undelivered([&](const platform::Envelope& envelope, AgentId to) {
    // Under the flow model this runs in SimGrid's kernel.
    if (settings.observe.trace)
      scheduler.guarded([&] { tracer.trace(envelope, to, std::nullopt); });
  });
  WorkloadRunner workforce(settings, roster, network, agenda,
                           settings.observe.trace ? &tracer : nullptr, sink);
  network.on_postponed([&](const platform::Envelope& copy, std::size_t bytes) {
    RunCounters& book =
        copy.channel() == protocols::Channel::protocol ? counters : workforce.counters();
    book.postponed(network.seat_of(copy.from), copy, bytes);
  });
  Observer observer(settings.observe, settings.stop, tracker.settled(), tracker.joiners(), roster,
                    counters, sink);

  protocols::Step step;
  const auto make_agent = [&](Seat seat, protocols::Birth birth) {
    const auto stream = [&](Stream use) { return Random(settings.seed, use, number(birth.id)); };
    birth.random = stream(Stream::agent);
    birth.settings = &settings.protocol;
    auto liar = liars.recruit(birth.id, roster.names.original(birth.id));
    auto agent = std::make_unique<Agent>(
        seat, liar ? liar->make_machine(protocol, birth) : protocol.make(birth),
        ActivationClock(settings.activation, network.now(), stream(Stream::clock)),
        Detector(settings.detection, network.now(), stream(Stream::heartbeat)), network, agenda,
        tracker, step, roster.stirred);
    agent->corrupt(std::move(liar));
    return agent;
  };
  Population population(make_agent, roster, network, scheduler, tracker);
  population.found(parts_->graph, Random(settings.seed, Stream::ownership)());
  workforce.follow(population, observer);

  const Time period = settings.activation.period;
  EventWriter events(roster.names, counters, observer, sink);
  Script script(settings.events, {period, settings.stop.rounds * period}, settings.seed, population,
                CachedSnapshot(tracker.held(), roster, CachedSnapshot::Start::from_last),
                {settings.protocol, settings.activation, network}, events);

  Outcome outcome;
  const auto direct = [&] {
    const Stop stop =
        Director(scheduler, script, workforce, observer, population.turnover(), period, interrupted)
            .run(watch_steps_for(settings, agents));
    roster.for_each([&](Agent& agent) { agent.catch_up(stop.time); });
    outcome = observer.finish(stop.time, stop.reason);
    outcome.workload = workforce.finish(stop.time);
    outcome.counters = step.counter_totals();
    if (stop.reason == StopReason::interrupted || !drain(roster, scheduler, network)) {
      outcome.stop_reason = StopReason::interrupted;
    } else if (settings.observe.verify) {
      verifier.check_rest();
      tracker.check_rest();
    }
    outcome.fingerprint = counters.fingerprint();
  };
  scheduler.run(engine, direct, interrupted);
  return outcome;
}

std::string simgrid_version() { return platform::engine_version(); }

}  // namespace rewire::agents
