#pragma once

#include <atomic>
#include <cstddef>
#include <exception>
#include <optional>
#include <string>
#include <vector>

#include <simgrid/forward.h>

#include "agents/agent.hpp"
#include "agents/limits.hpp"
#include "batch.hpp"
#include "platform/network/agenda.hpp"
#include "platform/network/network.hpp"

namespace rewire::agents {

/// Tunes malloc for a run of so many agents.
void prepare_heap(Actors actors, std::size_t agents);

/// SimGrid's settings for the actors' stacks.
std::vector<std::string> stack_settings(StackGuards guards);

/// Gives the agents their turns, in the order of the agenda. Each agent has a SimGrid actor that
/// sleeps until its turn; with shared actors, the turns are plain calls in the same order. The
/// caller is no actor, and has the control between two calls of `run_until`.
class Scheduler {
 public:
  /// `engine` may be null if the actors are shared and the network model is `delay`.
  Scheduler(Actors actors, platform::Agenda& agenda, platform::Network& network,
            const platform::Layout& layout, simgrid::s4u::Engine* engine,
            const std::atomic<bool>& interrupted);
  Scheduler(const Scheduler&) = delete;
  Scheduler& operator=(const Scheduler&) = delete;

  /// The agent must stay at its address until it is removed.
  void add(Agent& agent);
  void remove(Seat seat);

  /// Lets the agents run, and returns the time at which the caller goes next, before the agents of
  /// that time. That is `moment`, an interrupt, or the first time from `look` on at which an agent
  /// is due; `look` may change meanwhile. If `pause` comes sooner than these, it returns none as
  /// soon as all is done that is due before `pause`. Throws what an agent threw.
  ///
  /// The clock is never moved to `look` or to `pause`. SimGrid would round the end of a transfer to
  /// such an extra step, and so looking or pausing would change the run.
  std::optional<Time> run_until(Time moment, const Time& look, Time pause = never);
  /// Lets the agents run until none is due. Returns false if it was interrupted before that.
  bool run_until_rest();

  /// An exception must not leave an actor, so the first one is kept for `run_until` to throw.
  template <class Work>
  void guarded(Work work) {
    if (failure_) return;
    try {
      work();
    } catch (const std::exception&) {
      failure_ = std::current_exception();
    }
  }

 private:
  class Timeline;

  enum class Due : std::uint8_t { nobody, caller, agents };

  // These two hold the addresses of an agent's protocol and of its actor's state and stack, so that
  // those can be prefetched.
  struct Runner {
    Agent* agent = nullptr;
    const protocols::Protocol* protocol = nullptr;
  };
  struct OwnActor {
    simgrid::s4u::Actor* actor = nullptr;
    const void* state = nullptr;
    const void* stack = nullptr;
  };

  /// The next time at which an agent, the network or the caller has something to do.
  Time next() const;
  bool is_past_pause(Time time) const { return pause_ != never && time >= pause_; }
  /// Moves the network's clock to next(), and decides who goes.
  Due reach(Time time);
  void run_engine();
  void wake_actors();
  bool must_return() const;
  bool is_at_rest() const;
  /// Before this time, nobody but agents can become due.
  Time horizon() const;
  void gather_batch();
  void take_turns();
  void take_turn();
  void prefetch_objects(Seat seat) const;
  void prefetch_contents(Seat seat) const;
  void run_actor(Seat seat);

  Actors actors_;
  platform::Agenda& agenda_;
  platform::Network& network_;
  const platform::Layout& layout_;
  simgrid::s4u::Engine* engine_;
  const std::atomic<bool>& interrupted_;

  platform::BySeat<Runner> runners_;
  platform::BySeat<OwnActor> own_actors_;
  Batch batch_{agenda_};
  Due due_ = Due::caller;
  std::exception_ptr failure_;

  // The arguments of `run_until`.
  Time moment_ = never;
  const Time* look_ = &never;
  Time pause_ = never;
};

}  // namespace rewire::agents
