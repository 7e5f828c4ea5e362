#include "yazicioglu.hpp"

namespace rewire::protocols {

namespace {

constexpr Operation exchange_flags{"exchange"};

enum FlagNote : std::uint32_t { set_flag = 1, clear_flag };

FlagNote flip(bool flag) { return flag ? clear_flag : set_flag; }

}  // namespace

ProtocolInfo Yazicioglu::info() {
  return {.name = "yazicioglu",
          .make = make<Yazicioglu>,
          .options = options(),
          .uses_beta = true,
          .matches_picks = true,
          .keeps_connected = true,
          .aim = DegreeAim::start_degree};
}

/// As CFOR-REG's, but it adds only if j's flag is clear, and sets it.
void Yazicioglu::rule2(Step& step, const Match& match) {
  const auto h = uneven_picker(match);
  if (!h) return;
  const bool adds = !match.j_flag && random().chance(settings().beta);
  propose(step, adds ? add_for_partner(match, *h).note(match.j, set_flag) : hand_over(match, *h));
}

/// As CFOR-REG's, but it removes only if i's flag is set, and clears it.
void Yazicioglu::rule3(Step& step, const Match& match) {
  const auto h = uneven_picker(match);
  if (h && flag_ && random().chance(settings().beta)) {
    propose(step, remove_shared(match, *h).note(id(), clear_flag));
  }
}

/// i and j exchange their flags.
void Yazicioglu::rule4(Step& step, const Match& match) {
  if (flag_ == match.j_flag) return;
  propose(step,
          Plan(exchange_flags, id()).note(id(), flip(flag_)).note(match.j, flip(match.j_flag)));
}

bool Yazicioglu::approves(std::uint32_t note) const { return note == flip(flag_) && !holds_note(); }

void Yazicioglu::on_completed(std::uint32_t note) { flag_ = note == set_flag; }

}  // namespace rewire::protocols
