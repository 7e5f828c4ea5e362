#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "platform/network/agenda.hpp"

namespace rewire::agents {

/// The next few turns, taken off the agenda so that their memory can be prefetched together. Turns
/// of later moments are taken on a guess: if an earlier turn puts something before them on the
/// agenda, they are put back. So the order of turns is always the agenda's.
class Batch {
 public:
  using Turn = platform::Agenda::Entry;

  explicit Batch(platform::Agenda& agenda) : agenda_(agenda) {}

  /// Takes turns of the first moment, and then of later moments before `horizon`, at most one for
  /// each seat. The turns of an empty seat are dropped.
  template <class IsTaken>
  void gather(Time horizon, IsTaken is_taken) {
    turns_.clear();
    begun_ = 0;
    ++serial_;
    first_moment_ = agenda_.next();
    for (std::size_t room = most_turns; room > 0 && agenda_.next() == first_moment_; --room) {
      const Turn turn = agenda_.take();
      if (is_taken(turn.seat)) include(turn);
    }
    while (turns_.size() < guessed_turns_ && agenda_.next() < horizon) {
      const platform::Seat seat = agenda_.first().seat;
      if (!is_taken(seat) || last_batch_.grow_to(seat) == serial_) return;
      include(agenda_.take());
    }
    if (turns_.size() == guessed_turns_) guessed_turns_ = std::min(guessed_turns_ + 1, most_turns);
  }

  /// The turns that have not begun.
  std::span<const Turn> waiting() const { return std::span(turns_).subspan(begun_); }

  /// Begins the first waiting turn. Returns none if there is none, or if the guess has failed.
  std::optional<Turn> begin_turn(Time horizon) {
    if (begun_ == turns_.size()) return std::nullopt;
    const Turn turn = turns_[begun_];
    const bool is_guess = turn.time > first_moment_;
    if (is_guess && (turn.time >= horizon || !(turn < agenda_.first()))) {
      give_back();
      return std::nullopt;
    }
    ++begun_;
    return turn;
  }

 private:
  /// SimGrid passes over the actors of a batch several times, so they should fit the cache.
  static constexpr std::size_t most_turns = 32;

  void include(const Turn& turn) {
    turns_.push_back(turn);
    last_batch_.grow_to(turn.seat) = serial_;
  }

  void give_back() {
    for (const Turn& turn : waiting())
      agenda_.add(turn.time, turn.seat, platform::Agenda::Kind::other);
    turns_.resize(begun_);
    guessed_turns_ = std::max<std::size_t>(1, begun_ / 2);
  }

  platform::Agenda& agenda_;
  std::vector<Turn> turns_;
  Time first_moment_{};
  std::size_t begun_ = 0;
  /// The size of a batch with guesses. It grows while they hold, and is halved when one fails.
  std::size_t guessed_turns_ = 1;
  /// The number of this batch, and for each seat the number of the last batch that it was in.
  std::uint32_t serial_ = 0;
  platform::BySeat<std::uint32_t> last_batch_;
};

}  // namespace rewire::agents
