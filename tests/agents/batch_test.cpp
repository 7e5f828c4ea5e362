#include "agents/scheduler/batch.hpp"

#include <set>

#include <doctest/doctest.h>

#include "protocols/random.hpp"

namespace rewire::agents {

TEST_CASE("batches keep the agenda's order, whatever their turns add to it") {
  using platform::Agenda;
  for (const std::size_t longest_wait : {3, 50, 5000}) {
    Random random(longest_wait);
    Agenda agenda;
    std::set<std::pair<Time, platform::Seat>> expected;
    const auto add_after = [&](Time now) {
      const Time time = now + Time(1 + random.below(longest_wait));
      const auto seat = static_cast<platform::Seat>(random.below(200));
      agenda.add(time, seat, static_cast<Agenda::Kind>(random.below(3)));
      expected.emplace(time, seat);
    };
    for (int entry = 0; entry < 300; ++entry) add_after(Time{});

    Batch batch(agenda);
    std::size_t turns = 0;
    std::size_t batches = 0;
    for (; !expected.empty(); ++batches) {
      const Time horizon = agenda.next() + Time(1 + random.below(longest_wait));
      batch.gather(never, [](platform::Seat /*seat*/) { return true; });
      while (const auto turn = batch.begin_turn(horizon)) {
        REQUIRE(turn->time < horizon);
        REQUIRE((std::pair(turn->time, turn->seat) == *expected.begin()));
        expected.erase(expected.begin());
        ++turns;
        while (turns < 5000 && expected.size() < 300) add_after(turn->time);
      }
    }
    CHECK(agenda.next() == never);
    CHECK(turns > 4 * batches);
  }
}

}  // namespace rewire::agents
