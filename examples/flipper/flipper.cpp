// Mahlmann and Schindelhauer's 1-Flipper as a protocol of your own. This program is all of
// `rewire`, with one more name for `protocol.name`.

#include <rewire/app/cli.hpp>
#include <rewire/protocols/handshake.hpp>
#include <rewire/protocols/registry.hpp>

namespace {

using namespace rewire::protocols;

constexpr Operation flip{"flip"};

/// Finds a path a–i–j–b at random, and replaces i–a and j–b by i–b and j–a. No degree changes.
class Flipper : public HandshakeProtocol {
 public:
  explicit Flipper(const Birth& birth)
      : HandshakeProtocol(birth), chance_(settings().option<double>("flip_chance")) {}

 private:
  void on_activation(Step& step, rewire::Time /*next_chance*/) override {
    if (degree() == 0 || awaits_list() || leads_any() || !random().chance(chance_)) return;
    ask_list(step, random().pick(neighbours().peers()).id);
  }

  void on_list(Step& step, const PeerList& j) override {
    if (degree() == 0 || j.peers.empty()) return;
    const AgentId a = random().pick(neighbours().peers()).id;
    const AgentId b = random().pick(j.peers).id;
    if (a == j.from || contains(j.peers, a) || !is_stranger(b)) return;
    // The handshake locks all five edges, and gives up if one is not as the plan has it.
    propose(step, swap_plan(flip, id(), j.from, a, b));
  }

  double chance_;
};

}  // namespace

int main(int argc, char** argv) {
  register_protocol({.name = "flipper",
                     .make = make<Flipper>,
                     .options = {{.name = "flip_chance",
                                  .fallback = 1.0,
                                  .meaning = "The chance that an active agent tries a flip.",
                                  .least = 0,
                                  .most = 1}},
                     .keeps_connected = true});
  return rewire::app::main(argc, argv);
}
