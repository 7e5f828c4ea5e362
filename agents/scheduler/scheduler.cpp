#include "scheduler.hpp"

#include <algorithm>
#include <cstddef>
#include <memory>

#include <simgrid/kernel/resource/Model.hpp>
#include <simgrid/s4u/Actor.hpp>
#include <simgrid/s4u/Engine.hpp>

#include "platform/network/simgrid_versions.hpp"

namespace rewire::agents {

namespace s4u = simgrid::s4u;

namespace {
/// Starts to load the bytes around an address into the cache. It never faults.
void prefetch(const void* address, std::ptrdiff_t after, std::ptrdiff_t before = 0) {
  constexpr std::ptrdiff_t cache_line = 64;
  // GCC would drop the call of a function that does nothing else.
  asm volatile("");
  if (address == nullptr) return;
  for (std::ptrdiff_t offset = -before; offset < after; offset += cache_line) {
    __builtin_prefetch(static_cast<const char*>(address) + offset);
  }
}

/// Ends Engine::run() before its next step. SimGrid's own run_until() would move its clock.
struct LeaveEngine {};

}  // namespace

/// Makes SimGrid's clock stop at the times on our agenda. As one of SimGrid's models, it costs far
/// less than a timer or a sleep for each of those times would.
class Scheduler::Timeline : public simgrid::kernel::resource::Model {
 public:
  explicit Timeline(Scheduler& scheduler) : Model("rewire"), scheduler_(scheduler) {}

  /// SimGrid asks this when all actors have gone back to sleep.
  double next_occurring_event(double now) override {
    if (scheduler_.due_ == Due::caller) throw LeaveEngine{};
    if (scheduler_.actors_ == Actors::shared) scheduler_.take_turns();

    const Time next = scheduler_.next();
    if (scheduler_.is_past_pause(next) && !has_transfer_before_pause(now)) throw LeaveEngine{};
    return next == never ? -1 : std::max(0.0, to_seconds(next) - now);
  }

  void update_actions_state(double now, double /*delta*/) override {
    const Time next = scheduler_.next();
    if (next == never || to_seconds(next) > now || scheduler_.is_past_pause(next)) return;
    scheduler_.due_ = scheduler_.reach(next);
    if (scheduler_.due_ == Due::agents && scheduler_.actors_ == Actors::per_agent) {
      scheduler_.wake_actors();
    }
  }

 private:
  bool has_transfer_before_pause(double now) const {
    const auto& models = scheduler_.engine_->get_all_models();
    return std::ranges::any_of(models, [&](Model* model) {
      const double wait = model == this ? -1 : model->next_occurring_event(now);
      return wait >= 0 && wait < to_seconds(scheduler_.pause_) - now;
    });
  }

  Scheduler& scheduler_;
};

Scheduler::Scheduler(Actors actors, platform::Agenda& agenda, platform::Network& network,
                     const platform::Layout& layout, s4u::Engine* engine,
                     const std::atomic<bool>& interrupted)
    : actors_(actors),
      agenda_(agenda),
      network_(network),
      layout_(layout),
      engine_(engine),
      interrupted_(interrupted) {
  if (engine_ != nullptr) engine_->add_model(std::make_shared<Timeline>(*this));
}

void Scheduler::add(Agent& agent) {
  const Seat seat = agent.seat();
  runners_.grow_to(seat) = {&agent, &agent.protocol()};
  // Asking for the host here makes SimGrid's links in the order of the seats, whoever sends first.
  if (network_.flows() != nullptr) layout_.host(seat);
  if (actors_ == Actors::shared) return;

  s4u::Actor* actor = platform::start_actor("agent", layout_.host(seat), [this, seat] {
                        run_actor(seat);
                      }).detach();
  own_actors_.grow_to(seat) = {actor, actor->get_impl()};
}

void Scheduler::remove(Seat seat) {
  runners_[seat] = {};
  if (actors_ == Actors::shared) return;
  // This lets new actors start and killed ones end. SimGrid searches the list of all those for each
  // one that it kills, and cannot end an actor that has never started.
  due_ = Due::caller;
  run_engine();
  const s4u::ActorPtr actor(std::exchange(own_actors_[seat], {}).actor, false);
  actor->kill();
}

void Scheduler::run_actor(Seat seat) {
  own_actors_[seat].stack = __builtin_frame_address(0);
  for (;;) {
    s4u::this_actor::suspend();
    // Actors run in the order in which they were resumed, so the next turn is this actor's own.
    guarded([&] { take_turn(); });
  }
}

void Scheduler::run_engine() {
  try {
    engine_->run();
  } catch (const LeaveEngine&) {
    return;
  }
  throw std::logic_error("SimGrid's engine has stopped by itself");
}

std::optional<Time> Scheduler::run_until(Time moment, const Time& look, Time pause) {
  moment_ = moment;
  look_ = &look;
  pause_ = pause < moment ? pause : never;
  due_ = Due::nobody;
  if (actors_ == Actors::per_agent || network_.flows() != nullptr) {
    run_engine();
  } else {
    for (Time time = next(); due_ != Due::caller && !is_past_pause(time); time = next()) {
      due_ = reach(time);
      take_turns();
    }
  }
  if (failure_) std::rethrow_exception(failure_);
  return due_ == Due::caller ? std::optional(network_.now()) : std::nullopt;
}

bool Scheduler::run_until_rest() {
  run_until(never, never);
  return is_at_rest();
}

bool Scheduler::is_at_rest() const {
  if (agenda_.next() != never || network_.next_release() != never) return false;
  const platform::Flows* flows = network_.flows();
  return flows == nullptr || (flows->next_start() == never && !flows->is_transferring());
}

bool Scheduler::must_return() const {
  return interrupted_ || failure_ || (moment_ == never && is_at_rest());
}

Time Scheduler::next() const {
  if (must_return()) return network_.now();
  const platform::Flows* flows = network_.flows();
  const Time time = std::min(agenda_.next(), std::min(network_.next_release(), moment_));
  return flows != nullptr ? std::min(time, flows->next_start()) : time;
}

Scheduler::Due Scheduler::reach(Time time) {
  network_.advance_to(time);
  if (network_.next_release() <= time) guarded([&] { network_.release_next(); });
  platform::Flows* flows = network_.flows();
  if (flows != nullptr && flows->next_start() == time && !failure_) {
    guarded([&] { flows->start_next(); });
    return Due::nobody;
  }
  const bool agents_due = agenda_.next() == time;
  if (moment_ <= time || (agents_due && *look_ <= time) || must_return()) return Due::caller;
  if (!agents_due) return Due::nobody;
  gather_batch();
  return Due::agents;
}

void Scheduler::wake_actors() {
  for (const Batch::Turn& turn : batch_.waiting()) {
    const OwnActor& own = own_actors_[turn.seat];
    prefetch(own.actor, 64);
    prefetch(own.state, 384);
    prefetch(own.stack, 64, 832);
  }
  for (const Batch::Turn& turn : batch_.waiting()) own_actors_[turn.seat].actor->resume();
}

// On the flow model SimGrid may have a message arrive at any moment.
Time Scheduler::horizon() const {
  if (network_.flows() != nullptr) return network_.now();
  return std::min(std::min(moment_, pause_), std::min(*look_, network_.next_release()));
}

void Scheduler::gather_batch() {
  batch_.gather(horizon(), [this](Seat seat) { return runners_[seat].agent != nullptr; });
  const std::span<const Batch::Turn> turns = batch_.waiting();
  for (std::size_t at = 0; at < std::min<std::size_t>(turns.size(), 2); ++at) {
    prefetch_objects(turns[at].seat);
  }
}

void Scheduler::take_turns() {
  guarded([&] {
    while (!batch_.waiting().empty()) take_turn();
  });
}

// A turn would spend most of its time waiting for memory. So each turn prefetches for later ones:
// the objects of the turn after the next, and what the next turn's objects point to.
void Scheduler::take_turn() {
  const auto turn = batch_.begin_turn(horizon());
  if (!turn) return;
  const std::span<const Batch::Turn> next = batch_.waiting();
  if (next.size() > 1) prefetch_objects(next[1].seat);
  if (!next.empty()) prefetch_contents(next[0].seat);
  network_.advance_to(turn->time);
  runners_[turn->seat].agent->take_turn();
}

void Scheduler::prefetch_objects(Seat seat) const {
  prefetch(runners_[seat].agent, sizeof(Agent));
  prefetch(runners_[seat].protocol, 320);
  prefetch(&network_.inbox(seat), 64);
}

void Scheduler::prefetch_contents(Seat seat) const {
  const protocols::Protocol& protocol = *runners_[seat].protocol;
  for (const void* memory : protocol.busy_memory()) prefetch(memory, 192);
  const auto peers = protocol.neighbours().peers();
  prefetch(peers.data(), std::min<std::size_t>(peers.size_bytes(), 448));
  const auto envelopes = network_.inbox(seat).items();
  prefetch(envelopes.data(), std::min<std::size_t>(envelopes.size_bytes(), 512));
}

}  // namespace rewire::agents
