#include "scheduler.hpp"

#include <algorithm>
#include <memory>

#include <simgrid/kernel/resource/Model.hpp>
#include <simgrid/s4u/Actor.hpp>
#include <simgrid/s4u/Engine.hpp>

#include "platform/network/simgrid_versions.hpp"
#include "prefetch.hpp"

namespace rewire::agents {

namespace s4u = simgrid::s4u;

namespace {
/// The solvers recurse, and keep work space on the stack.
constexpr unsigned director_stack_kib = 64 * 1024;
}  // namespace

/// Makes SimGrid's clock stop at our moments. As one of its models that costs far less than a
/// timer or a sleep for each.
class Scheduler::Timeline : public simgrid::kernel::resource::Model {
 public:
  explicit Timeline(Scheduler& scheduler) : Model("rewire"), scheduler_(scheduler) {}

  double next_occurring_event(double now) override {
    const Time next = scheduler_.next();
    return next == never ? -1 : std::max(0.0, to_seconds(next) - now);
  }

  void update_actions_state(double now, double /*delta*/) override {
    const Time next = scheduler_.next();
    if (next != never && to_seconds(next) <= now) scheduler_.wake(scheduler_.reach(next));
  }

 private:
  Scheduler& scheduler_;
};

void Scheduler::add(Agent& agent) {
  const Seat seat = agent.seat();
  // First, since the actor may start before its creation returns.
  runners_.grow_to(seat) = {&agent, &agent.protocol()};
  // SimGrid's links are made in the order of the seats, whoever first sends.
  if (network_.flows() != nullptr) layout_.host(seat);
  if (actors_ == Actors::shared) return;
  own_actors_.grow_to(seat);
  s4u::Actor* actor =
      platform::start_actor("agent", layout_.host(seat), [this, seat] { live(seat); }).detach();
  own_actors_[seat].actor = actor;
  own_actors_[seat].state = actor->get_impl();
}

void Scheduler::remove(Seat seat) {
  runners_[seat] = {};
  if (actors_ == Actors::shared) return;
  const s4u::ActorPtr actor(std::exchange(own_actors_[seat], {}).actor, false);
  actor->kill();
}

void Scheduler::live(Seat seat) {
  own_actors_[seat].stack = __builtin_frame_address(0);
  // Actors run in the order in which they were resumed, so the next turn is always its own.
  for (s4u::this_actor::suspend(); !dismissed_; s4u::this_actor::suspend()) {
    guarded([&] { take_turn(); });
  }
}

void Scheduler::run(s4u::Engine& engine, const std::function<void()>& director,
                    const std::atomic<bool>& interrupted) {
  interrupted_ = &interrupted;
  director_ = s4u::Actor::init("director", layout_.host(Seat{0}))
                  ->set_stacksize(director_stack_kib)
                  ->start([&] {
                    guarded(director);
                    dismiss_all();
                  })
                  .get();
  engine.add_model(std::make_shared<Timeline>(*this));
  engine.run();
  if (failure_) std::rethrow_exception(failure_);
}

void Scheduler::dismiss_all() {
  director_waits_ = false;
  dismissed_ = true;
  for (const OwnActor& own : own_actors_) {
    if (own.actor != nullptr) s4u::ActorPtr(own.actor, false)->resume();
  }
  if (platform::Flows* flows = network_.flows()) flows->close();
}

Time Scheduler::wait(Time moment, const Time& look) {
  director_waits_ = true;
  moment_ = moment;
  look_ = &look;
  // On the delay model SimGrid has nothing to do but switch actors and keep a clock.
  const bool is_alone = actors_ == Actors::shared && network_.flows() == nullptr;
  for (Due due = Due::nobody; due != Due::director;) {
    if (!is_alone) s4u::this_actor::suspend();
    due = is_alone ? reach(next()) : woken_for_;
    if (due == Due::agents) take_turns();
  }
  if (failure_) std::rethrow_exception(failure_);
  return network_.now();
}

bool Scheduler::wait_for_rest() {
  wait(never, never);
  return is_at_rest();
}

bool Scheduler::is_at_rest() const {
  if (agenda_.next() != never || network_.next_release() != never) return false;
  const platform::Flows* flows = network_.flows();
  return flows == nullptr || (flows->next_start() == never && !flows->is_transferring());
}

bool Scheduler::must_wake_director() const {
  return *interrupted_ || failure_ || (moment_ == never && is_at_rest());
}

Time Scheduler::next() const {
  if (!director_waits_) return never;
  if (must_wake_director()) return network_.now();
  const platform::Flows* flows = network_.flows();
  return std::min({agenda_.next(), flows != nullptr ? flows->next_start() : never,
                   network_.next_release(), moment_});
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
  if (moment_ <= time || (agents_due && *look_ <= time) || must_wake_director())
    return Due::director;
  if (!agents_due) return Due::nobody;
  gather_batch();
  return Due::agents;
}

void Scheduler::wake(Due due) {
  if (due == Due::nobody) return;
  if (due == Due::director || actors_ == Actors::shared) {
    woken_for_ = due;
    return director_->resume();
  }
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
  return std::min({moment_, *look_, network_.next_release()});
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

// Most of a turn's time would go on waiting for memory, so that of the next turns is fetched
// meanwhile: first the objects, and a turn later what they point to.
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
