#include <doctest/doctest.h>

#include "protocols/handshake.hpp"
#include "rig.hpp"

namespace rewire::test {
namespace {

namespace wire = protocols::messages;

Setup healing(const protocols::ProtocolInfo& info, const std::string& edges) {
  Setup setup{info, edges, 2};
  setup.healing = {
      .addresses = 4, .backoff = 4 * period, .patience = period, .forget_after = 200 * period};
  return setup;
}

void give_spare(Rig& rig, unsigned agent, unsigned spare) {
  rig.forge(spare, agent, wire::AddressReply{});
  REQUIRE(rig.deliver(spare, agent) == "address-reply");
}

/// Agent 0 loses its neighbour 2, and dials its spare 1.
void have_0_dial_1(Rig& rig) {
  give_spare(rig, 0, 1);
  rig.crash(2);
  rig.deliver(2, 0);
  REQUIRE(rig.waiting(0, 1) == "dial");
}

TEST_CASE("an address book keeps the freshest, each once") {
  protocols::AddressBook book(2);
  book.note_alive(AgentId{1}, 5 * period);
  const std::vector<protocols::Address> more = {
      {AgentId{1}, period}, {AgentId{2}, 2 * period}, {AgentId{3}, 3 * period}};
  book.merge(more);
  REQUIRE(book.addresses().size() == 2);
  CHECK(book.addresses()[0].alive == 5 * period);
  CHECK(book.addresses()[1].id == AgentId{3});
  book.note_alive(AgentId{4}, 6 * period);
  CHECK(book.addresses().back().id == AgentId{1});
}

TEST_CASE("healing: books fill from messages alone, and then all falls silent") {
  Rig rig(healing(protocol("none"), "0-1 1-2 2-3 3-4 4-5 5-6 6-7 8-9"));
  CHECK(rig[0].spare_addresses().empty());
  for (int round = 0; round < 12; ++round) {
    for (unsigned agent = 0; agent < rig.size(); ++agent) rig.activate(agent);
    rig.settle();
    rig.pass(period);
  }
  CHECK(rig[0].spare_addresses().size() == 4);
  for (const auto& spare : rig[0].spare_addresses()) CHECK((number(spare.id) - 2 < 6));
  CHECK(rig[8].spare_addresses().empty());
  for (unsigned agent = 0; agent < rig.size(); ++agent) rig.activate(agent);
  CHECK(rig.busy_channels().empty());
}

TEST_CASE("healing: a lost neighbour is replaced by one spare, the next if that is dead") {
  const auto rig = first_where(healing(protocol("none"), "0-2 1-3 3-4"), [](Rig& trial) {
    for (const unsigned spare : {1, 3, 4}) give_spare(trial, 0, spare);
    trial.crash(2);
    trial.deliver(2, 0);
    return trial.waiting(0, 1) == "dial";
  });
  rig->crash(1);
  CHECK(rig->broken_at_rest().empty());
  CHECK((*rig)[0].degree() == 1);
  CHECK((*rig)[0].spare_addresses().size() == 1);
  CHECK(rig->count("dial", protocols::Progress::aborted) == 1);
}

TEST_CASE("healing: two dials that cross make one edge, with one owner") {
  Rig rig(healing(protocol("ufa-reg"), "0-2 1-2"));
  give_spare(rig, 1, 0);
  have_0_dial_1(rig);
  rig.deliver(2, 1);
  CHECK(rig.waiting(1, 0) == "dial");
  CHECK(rig.broken_at_rest().empty());
  CHECK(rig.edges() == "0-1");
  CHECK(rig[0].owns(AgentId{1}) != rig[1].owns(AgentId{0}));
}

TEST_CASE("healing: a dial is refused while a plan has locked that edge") {
  Rig rig(healing(protocol("weave"), "0-2 1-3"));
  have_0_dial_1(rig);
  rig.forge(3, 1, wire::Lock{0, 0, protocols::any_degree, 0},
            std::vector<protocols::Claim>{{AgentId{0}, protocols::Role::add}});
  rig.deliver(3, 1);
  rig.deliver(0, 1);
  CHECK(rig.waiting(1, 0) == "dial-refuse");
}

/// Written without a thought of healing: it owns edges, and makes and cuts them without asking.
struct Unaware : protocols::Protocol {
  struct Toggle {
    static constexpr std::string_view name = "toggle";
    std::uint32_t on;
  };
  explicit Unaware(const protocols::Birth& birth)
      : Protocol(birth), owned(birth.owned.begin(), birth.owned.end()) {}
  bool owns(AgentId peer) const override { return protocols::holds(owned, peer); }
  void on_message(protocols::Step& step, const protocols::Message& message) override {
    set(step, message.from, message.as<Toggle>().value_or(Toggle{}).on != 0);
  }
  void set(protocols::Step& step, AgentId peer, bool on) {
    on ? link(step, {peer}) : unlink(step, peer);
  }
  std::vector<AgentId> owned;
};

TEST_CASE("healing: a protocol that knows nothing of it heals, and keeps its invariants") {
  Rig rig(healing({.name = "unaware", .make = protocols::make<Unaware>, .owns_edges = true},
                  "0-2 1-3"));
  have_0_dial_1(rig);
  SUBCASE("left alone") {
    CHECK(rig.broken_at_rest().empty());
    CHECK(rig.edges() == "0-1 1-3");
  }
  SUBCASE("when it makes and cuts the same edge behind the dial") {
    for (const bool on : {true, false}) {
      rig.step(0, [&](protocols::Protocol& machine, protocols::Step& step) {
        dynamic_cast<Unaware&>(machine).set(step, AgentId{1}, on);
        step.send(AgentId{1}, Unaware::Toggle{on ? 1U : 0U});
      });
    }
    CHECK(rig.broken_at_rest().empty());
    CHECK(rig.edges() == "1-3");
  }
}

TEST_CASE("healing: an agent that keeps enough neighbours dials nobody") {
  Rig rig(healing(protocol("none"), "0-2 0-3 0-4 1-3"));
  give_spare(rig, 0, 1);
  rig.crash(2);
  rig.settle();
  CHECK(rig.edges() == "0-3 0-4 1-3");
}

TEST_CASE("healing: a full agent refuses a dial, unless the dialler is alone and has no other") {
  const std::string hub = "1-3 1-4 1-5";
  const auto edges_after = [&](const std::string& more) {
    Rig rig(healing(protocol("none"), more + hub));
    have_0_dial_1(rig);
    rig.deliver(0, 1);
    CHECK(rig.waiting(1, 0) == "dial-refuse");
    CHECK(rig.broken_at_rest().empty());
    return rig.edges();
  };
  CHECK(edges_after("0-2 0-3 ") == "0-3 " + hub);
  CHECK(edges_after("0-2 ") == "0-1 " + hub);
}

TEST_CASE("healing: an agent that has filled a place turns a joiner away, who dials instead") {
  Rig rig(healing(protocol("none"), "0-2 0-3 1-4"));
  have_0_dial_1(rig);
  rig.settle();
  rig.join({0});
  rig.deliver(5, 0);
  CHECK(rig.waiting(0, 5) == "address-reply reset");
  CHECK(rig.broken_at_rest().empty());
  CHECK(rig[5].degree() == 1);
}

TEST_CASE("healing: an agent that has added no edge takes every joiner") {
  Rig rig(healing(protocol("none"), "0-1 0-2"));
  for (int joiner = 0; joiner < 5; ++joiner) rig.join({0});
  CHECK(rig.broken_at_rest().empty());
  CHECK(rig[0].degree() == 7);
}

TEST_CASE("healing: a dial that timed out costs its receiver no spare") {
  Rig rig(healing(protocol("none"), "0-2 1-3 3-4"));
  give_spare(rig, 1, 4);
  have_0_dial_1(rig);
  rig.suspect(0, 1);
  CHECK(rig.waiting(0, 1) == "dial hang-up reset");
  CHECK(rig.broken_at_rest().empty());
  CHECK(rig.edges() == "1-3 3-4");
}

TEST_CASE("healing: a dead peer is redialled ever less often, and then no more") {
  Rig rig(healing(protocol("none"), "0-1"));
  rig.suspect(0, 1);
  rig.crash(1);
  std::vector<int> rounds = {0};
  for (int round = 0; round < 400; ++round, rig.pass(period)) {
    rig.settle();
    rig.activate(0);
    if (rig.waiting(0, 1) == "redial") rounds.push_back(round);
  }
  REQUIRE(rounds.size() >= 7);
  for (std::size_t next = 1; next < rounds.size(); ++next) {
    const int wait = 4 << std::min<std::size_t>(next - 1, 3);
    CHECK(std::abs(rounds[next] - rounds[next - 1] - wait) <= wait / 4);
  }
  CHECK(rounds.back() <= 200);
}

TEST_CASE("healing: a redial brings a former neighbour back, if it is answered in time") {
  Rig rig(healing(protocol("none"), "0-1"));
  rig.suspect(0, 1);
  rig.settle();
  rig.pass(5 * period);
  rig.activate(0);
  CHECK(rig.deliver(0, 1) == "redial");
  SUBCASE("in time") {
    rig.settle();
    CHECK(rig.edges() == "0-1");
  }
  SUBCASE("held up by a partition") {
    rig.pass(2 * period);
    rig.settle();
    CHECK(rig.edges().empty());
  }
}

}  // namespace
}  // namespace rewire::test
