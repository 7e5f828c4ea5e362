#include "simulation.hpp"

#include "agents/scheduler/scheduler.hpp"
#include "platform/network/engine.hpp"
#include "preflight.hpp"

namespace rewire::agents {
namespace {

/// Tunes the heap, and starts SimGrid's engine if the run needs it. Returns null if it does not.
simgrid::s4u::Engine* prepare_process(const Setup& setup) {
  prepare_heap(setup.settings.actors, setup.graph.nodes());
  if (!needs_engine(setup.settings)) return nullptr;
  simgrid::s4u::Engine& engine = platform::start_engine(stack_settings(setup.limit.guards));
  setup.layout->build(engine);
  return &engine;
}

platform::NetworkSettings network_for(const Settings& settings) {
  platform::NetworkSettings network = settings.network;
  // Waking for each message puts the trace in order of delivery.
  if (settings.observe.trace) network.defer = false;
  return network;
}

ObservedSettings observed(const Settings& settings) {
  return {settings.observe, settings.stop, settings.protocol.k, settings.length().end,
          settings.liars ? settings.liars->policy.start : never};
}

}  // namespace

bool needs_engine(const Settings& settings) {
  return settings.actors == Actors::per_agent ||
         settings.network.model == platform::NetworkModel::flow ||
         std::holds_alternative<platform::PlatformFile>(settings.network.latency);
}

Simulation::Simulation(Setup setup, ResultSink& sink, const std::atomic<bool>& interrupted)
    : setup_(std::move(setup)),
      sink_(sink),
      engine_(prepare_process(setup_)),
      network_(network_for(settings_), *setup_.layout, settings_.seed, agenda_),
      scheduler_(settings_.actors, agenda_, network_, *setup_.layout, engine_, interrupted),
      observer_(observed(settings_), tracker_, links_, roster_, counters_, sink),
      population_(std::bind_front(&Simulation::make_agent, this), roster_, network_, scheduler_,
                  tracker_, setup_.limit),
      script_(settings_.length(), settings_.seed, population_,
              CachedSnapshot(tracker_.held(), roster_, CachedSnapshot::Start::from_last),
              {settings_.protocol, settings_.activation, network_}, events_),
      loop_(scheduler_, script_, workload_, observer_, single_activation_, population_.turnover(),
            settings_.activation.period, interrupted) {
  setup_.layout->warn = [&sink](const std::string& text) { sink.warning(text); };
  follow_lost_copies();
  population_.create(setup_.graph, Random(settings_.seed, Stream::ownership)());
  workload_.follow(population_, observer_);
  for (const Event& event : settings_.events) script_.add(event);
  const std::size_t agents = setup_.graph.nodes();
  loop_.begin(watch_steps_for(settings_, agents, settings_.observe.resolution),
              watch_steps_for(settings_, agents, std::nullopt));
}

void Simulation::follow_lost_copies() {
  network_.on_undelivered([this](const platform::Envelope& envelope, AgentId to) {
    // On the flow model, SimGrid's kernel makes this call.
    if (tracer() != nullptr) scheduler_.guarded([&] { tracer_.trace(envelope, to, std::nullopt); });
  });
  network_.on_postponed([this](const platform::Envelope& copy, std::size_t bytes) {
    const bool of_protocol = copy.channel() == protocols::Channel::protocol;
    RunCounters& counters = of_protocol ? counters_ : workload_.counters();
    counters.postponed(network_.seat_of(copy.from), copy, bytes);
  });
}

std::unique_ptr<Agent> Simulation::make_agent(Seat seat, protocols::Birth birth) {
  const auto stream = [&](Stream use) { return Random(settings_.seed, use, number(birth.id)); };
  birth.random = stream(Stream::agent);
  birth.settings = &settings_.protocol;
  auto liar = liars_.recruit(birth.id, roster_.names.original(birth.id));
  auto machine = liar ? liar->make_machine(protocol_, birth) : protocol_.make(birth);
  return std::make_unique<Agent>(
      seat, std::move(liar), std::move(machine),
      ActivationClock(settings_.activation, network_.now(), stream(Stream::clock)),
      Detector(settings_.detection, network_.now(), stream(Stream::heartbeat)), context_);
}

void Simulation::steer(const Event& event) {
  const bool may_grow = setup_.may_grow || event.action->adds_agents();
  const StartConditions start{setup_.graph.nodes(), may_grow, roster_.names, setup_.sites,
                              setup_.limit};
  const auto warning = check_event(event, settings_, start);
  platform::Headcount grown = setup_.headcount;
  grown.at_most +=
      static_cast<std::size_t>(event.action->most_growth(event.schedule, settings_.length().end));
  setup_.layout->check_growth(grown);

  if (warning) sink_.warning(*warning);
  setup_.headcount = grown;
  setup_.may_grow = may_grow;
  script_.add(event);
}

Outcome Simulation::finish() {
  loop_.advance_to(never);
  const Stop stop = loop_.stop().value();
  roster_.for_each([&](Agent& agent) { agent.catch_up(stop.time); });
  Outcome outcome = observer_.finish(stop.time, stop.reason);
  outcome.workload = workload_.finish(stop.time, outcome.counted_until);
  outcome.activations = context_.activations;
  outcome.counters = context_.step.counter_totals();
  if (stop.reason == StopReason::interrupted || !drain()) {
    outcome.stop_reason = StopReason::interrupted;
  } else if (settings_.observe.verify) {
    verifier_.check_rest();
    tracker_.check_rest();
  }
  outcome.fingerprint = counters_.fingerprint();
  return outcome;
}

/// Stops the activations and the heartbeats, and delivers what is under way. Returns false if it
/// was interrupted.
bool Simulation::drain() {
  roster_.for_each([](Agent& agent) { agent.fall_quiet(); });
  if (!scheduler_.run_until_rest()) return false;
  network_.advance_to(never);
  roster_.for_each([](Agent& agent) { agent.catch_up(never); });
  return true;
}

}  // namespace rewire::agents
