#pragma once

#include <atomic>

#include "agents/observer/graph_tracker.hpp"
#include "event_recorder.hpp"
#include "liars.hpp"
#include "main_loop.hpp"
#include "preflight.hpp"

namespace rewire::agents {

/// True unless the run is on the `delay` model, with shared actors and without a platform file.
bool needs_engine(const Settings& settings);

/// The parts of one run, connected to each other. After an exception from any member but `steer`'s
/// InputError, it can only be destroyed.
class Simulation {
 public:
  /// Creates the agents, takes the first sample, and pauses at time 0. The sink and the flag must
  /// outlive the simulation. Setting the flag stops the run.
  Simulation(Setup setup, ResultSink& sink, const std::atomic<bool>& interrupted);

  /// Pauses after the events of that time, unless the run stops before.
  void advance_to(Time time) { loop_.advance_to(time); }
  Time now() const { return loop_.now(); }
  bool has_stopped() const { return loop_.stop().has_value(); }

  Sample measure() { return observer_.measure(now()); }
  const Snapshot& snapshot() { return observer_.snapshot(); }

  /// Adds a steered event that starts now. The next `advance_to` plays it, even one to now().
  /// Throws InputError, and then changes nothing.
  void steer(const Event& event);

  /// Runs to the stop, takes the last measurements, and delivers the messages that are under way.
  Outcome finish();

 private:
  const Tracer* tracer() const { return setup_.settings.observe.trace ? &tracer_ : nullptr; }
  std::unique_ptr<Agent> make_agent(Seat seat, protocols::Birth birth);
  void follow_lost_copies();
  bool drain();

  /// Events change some of its settings.
  Setup setup_;
  Settings& settings_ = setup_.settings;
  const protocols::ProtocolInfo& protocol_ = *protocols::find_protocol(settings_.protocol.name);

  ResultSink& sink_;
  simgrid::s4u::Engine* engine_;

  platform::Agenda agenda_;
  platform::Network network_;
  Scheduler scheduler_;
  Liars liars_{settings_, setup_.names, setup_.graph.nodes()};
  Roster roster_{network_, std::move(setup_.names)};

  RunCounters counters_{settings_.activation.period};
  Tracer tracer_{roster_.names, network_.tails(), sink_};
  Verifier verifier_{protocol_, roster_};
  LinkMonitor links_{network_, settings_.activation.period, setup_.longest_latency};
  GraphTracker tracker_{roster_, links_, counters_, tracer(),
                        settings_.observe.verify ? &verifier_ : nullptr};
  Observer observer_;
  WorkloadRunner workload_{settings_, roster_, network_, agenda_, tracer(), sink_};

  AgentContext context_{network_, agenda_, tracker_, roster_.changed_seats};
  Population population_;
  EventRecorder events_{roster_.names, counters_, observer_, sink_};
  Script script_;
  SingleActivation single_activation_{settings_.activation.timing, roster_,
                                      Random(settings_.seed, Stream::single_activation)};
  MainLoop loop_;
};

}  // namespace rewire::agents
