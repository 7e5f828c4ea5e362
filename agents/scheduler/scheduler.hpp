#pragma once

#include <atomic>
#include <exception>
#include <functional>
#include <vector>

#include <simgrid/forward.h>

#include "agents/agent.hpp"
#include "agents/limits.hpp"
#include "batch.hpp"
#include "platform/network/agenda.hpp"
#include "platform/network/network.hpp"

namespace rewire::agents {

/// Decides who runs next. One SimGrid actor, the director, runs the script and the observer, and
/// goes first at each moment. Each agent has an actor too, which sleeps until the agenda has it
/// due; or else the director takes their turns, in the same order.
class Scheduler {
 public:
  Scheduler(Actors actors, platform::Agenda& agenda, platform::Network& network,
            const platform::Layout& layout)
      : actors_(actors), agenda_(agenda), network_(network), layout_(layout) {}

  Actors actors() const { return actors_; }
  /// The agent must stay where it is until it is removed.
  void add(Agent& agent);
  void remove(Seat seat);

  /// Runs the engine until the director returns. Throws what the director or an agent threw.
  void run(simgrid::s4u::Engine& engine, const std::function<void()>& director,
           const std::atomic<bool>& interrupted);

  /// For the director: lets the agents run until `moment` or an interrupt, or else until the first
  /// moment from `look` on at which one of them is due. Nothing changes between two moments, so
  /// looking takes none of its own, and SimGrid's clock takes the same steps however often we look.
  /// `look` may change in the meantime.
  Time wait(Time moment, const Time& look);
  /// For the director: lets them run until none is due. False if it was interrupted before.
  bool wait_for_rest();

  /// An exception cannot leave an actor or SimGrid's kernel, so the first is kept, and ends the
  /// run.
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

  enum class Due : std::uint8_t { nobody, director, agents };

  /// The protocol, the state and the stack are here to be prefetched.
  struct Runner {
    Agent* agent = nullptr;
    const protocols::Protocol* protocol = nullptr;
  };
  struct OwnActor {
    simgrid::s4u::Actor* actor = nullptr;
    const void* state = nullptr;
    const void* stack = nullptr;
  };

  Time next() const;
  /// The clock has reached next().
  Due reach(Time time);
  /// In SimGrid's kernel, between the actors' turns.
  void wake(Due due);
  bool must_wake_director() const;
  bool is_at_rest() const;
  /// Before this, only agents are due.
  Time horizon() const;
  void gather_batch();
  void take_turns();
  void take_turn();
  void prefetch_objects(Seat seat) const;
  void prefetch_contents(Seat seat) const;
  void live(Seat seat);
  void dismiss_all();

  Actors actors_;
  platform::Agenda& agenda_;
  platform::Network& network_;
  const platform::Layout& layout_;
  platform::BySeat<Runner> runners_;
  platform::BySeat<OwnActor> own_actors_;
  Batch batch_{agenda_};
  /// Why the director was woken.
  Due woken_for_ = Due::nobody;
  simgrid::s4u::Actor* director_ = nullptr;
  const std::atomic<bool>* interrupted_ = nullptr;
  std::exception_ptr failure_;
  bool director_waits_ = false;
  bool dismissed_ = false;
  /// What the director waits for. With neither, it waits for rest.
  Time moment_ = never;
  const Time* look_ = &never;
};

}  // namespace rewire::agents
