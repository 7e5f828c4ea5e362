#include <sstream>
#include <string>
#include <utility>
#include <vector>

#include "tests/run/scenario_text.hpp"

namespace rewire {
namespace {

using test::check_contains;
using test::ScenarioFixture;
using test::small_scenario;

struct BadInput {
  std::string input;
  std::string message;
};

/// Each input is overrides with spaces between.
void check_overrides(const ScenarioFixture& fixture, const std::vector<BadInput>& cases) {
  for (const BadInput& bad : cases) {
    std::istringstream words(bad.input);
    std::vector<std::string> overrides;
    for (std::string word; words >> word;) overrides.push_back(word);
    INFO(bad.input);
    check_contains(fixture.error_of(small_scenario, overrides), bad.message);
  }
}

/// Each input goes after the small scenario, from line 9.
void check_appended(const ScenarioFixture& fixture, const std::vector<BadInput>& cases) {
  for (const BadInput& bad : cases) {
    check_contains(fixture.error_of(small_scenario + bad.input), bad.message);
  }
}

TEST_CASE_FIXTURE(ScenarioFixture, "an unknown key or value is named with the nearest known one") {
  check_appended(*this,
                 {
                     {"[network]\nlatancy = 1",
                      "s.toml:10: unknown key network.latancy; did you mean network.latency?"},
                     {"[netwrok]\nloss = 0.1",
                      "s.toml:10: unknown key netwrok.loss; did you mean network.loss?"},
                     {"[netwrok]\n", "s.toml:9: unknown key netwrok; did you mean network?"},
                     {"[activation]\nbeta = 0.1", "did you mean protocol.beta?"},
                     {"[activation]\nprob = 0.1", "did you mean activation.probability?"},
                     {"Rounds = 3", "did you mean stop.rounds?"},
                     {"seed = 3", "did you mean seed, above the first [table]?"},
                     {"[[events]]\nkind = 'crash'", "did you mean event?"},
                     {"[[event]]\nkind = 'crash'\ncuont = 2",
                      "s.toml:11: unknown key event.0.cuont; did you mean event.0.count?"},
                     {"when = 'regulr'",
                      "s.toml:9: stop.when cannot be \"regulr\"; did you mean \"regular\"?"},
                 });
  check_overrides(*this, {
                             {"k=3", "--set k=3: unknown key k; did you mean protocol.k?"},
                             {"protocol.name=ufa", "did you mean \"ufa-reg\"?"},
                             {"protocol.gaurds=true", "did you mean protocol.guards?"},
                             {"network.platfrom=unset", "did you mean network.platform?"},
                             {"events.0.at=1", "did you mean event.0.at?"},
                             {"protocol=none", "protocol must be a table"},
                         });
}

TEST_CASE_FIXTURE(ScenarioFixture, "a file that is not TOML gets its line and advice") {
  check_appended(*this, {
                            {"[network]\nlatency = 20ms", "s.toml:10: not valid TOML"},
                            {"[network]\nloss = '0.05'", "drop the quotation marks"},
                            {"[network]\nlatency = 20ms", "need quotation marks, as in \"20ms\""},
                            {"[network]\nloss = 0,05", "decimal point"},
                            {"when = “never”", "straight quotation marks"},
                            {"rounds = 4", "s.toml:9: not valid TOML"},
                            {"x = " + std::string(100'000, '['), "s.toml:9: not valid TOML"},
                            {"[event]\nkind = 'crash'",
                             "s.toml:9: each event must be a table under a heading [[event]]"},
                        });
  std::string deep;
  for (int i = 0; i < 100'000; ++i) deep += "a.";
  check_contains(error_of(deep + "a = 1"), "s.toml:1: a key has more than 256 parts");
  check_contains(error_of("\"stop.rounds\" = 3\n" + small_scenario), "given twice");
}

TEST_CASE_FIXTURE(ScenarioFixture, "a later format is refused before its keys are judged") {
  check_contains(error_of("novelty = 1\nformat = 2\n" + small_scenario),
                 "s.toml:2: format 2 needs a later rewire");
}

TEST_CASE_FIXTURE(ScenarioFixture, "what is required is asked for") {
  check_contains(error_of(""), "s.toml: protocol.name is missing");
  check_overrides(
      *this,
      {
          {"topology.nodes=unset", "topology.nodes is missing"},
          {"stop.rounds=unset", "give stop.rounds or stop.when"},
          {"topology.kind=file", "topology.file is missing"},
          {"network.latency_matrix=m.csv network.matrix_unit=ms", "matrix_round_trip is missing"},
          {"network.latency_matrix=m.csv network.matrix_round_trip=true", "matrix_unit is missing"},
          {"network.platform=absent.xml", "absent.xml: no such file"},
          {"network.platform=.", "is a folder"},
          {"seed", "expected KEY=VALUE"},
          {"seed=", "the value is missing"},
      });
}

TEST_CASE_FIXTURE(ScenarioFixture, "a wrong type, unit or range is refused") {
  check_overrides(
      *this,
      {
          {"seed=-1", "--set seed=-1: seed must be a whole number of 0 or more, not -1"},
          {"seed=99999999999999999999",
           "seed must be a whole number from 0 to 9223372036854775807"},
          {"seed=1#2", "seed must be a whole number"},
          {"topology.nodes=20.5", "must be a whole number"},
          {"topology.nodes=1e300", "must be a whole number"},
          {"topology.nodes=1000000000000", "above the limit of 5000000 agents"},
          {"topology.degree=inf", "must be a number above 0"},
          {"topology.rewiring=2", "must be a number from 0 to 1"},
          {"protocol.k=1", "from 2 to"},
          {"protocol.k=4294967300", "from 2 to"},
          {"protocol.beta=nan", "must be a number from 0 to 1, not nan"},
          {"protocol.beta=0,5", "decimal point"},
          {"protocol.guards=no", "must be true or false"},
          {"activation.period=0s", "must be above 0"},
          {"activation.period=1", "must be a time such as"},
          {"activation.drift=1", "from 0 to below 1"},
          {"activation.slow_share=0.1 activation.slow_factor=1e9", "longer than the limit"},
          {"network.latency=20", "must be a time such as"},
          {"network.latency=20mss", "must be a time such as"},
          {"network.latency=-1ms", "must be 0 or more"},
          {"network.latency=1e30s", "less than 1000000000s"},
          {"network.latency=0.1ns", "at least 1ns"},
          {"network.latency=[2ms,1ms]", "the lower latency first"},
          {"network.latency=[1ms]", "two values"},
          {"network.bandwidth=10", "must be a rate"},
          {"network.bandwidth=0bps", "from 1bps"},
          {"network.loss=1", "from 0 to below 1"},
          {"network.retry_timeout=5000d", "at most"},
          {"detection.kind=heartbeat detection.timeout=1", "longer than detection.interval (1s)"},
          {"observe.every=0", "must be above 0"},
          {"observe.every=1e300", "less than"},
          {"observe.snapshots=15", "a multiple of observe.every"},
          {"observe.spectrum=true", "a number of bins"},
          {"stop.rounds=9223372036854775807", "from 0 to 999999999"},
          {"stop.when=approx-regular stop.degrees=[5,4]", "the lower first"},
          {"stop.when=regular topology.nodes=21 protocol.k=3", "no 3-regular graph on 21 agents"},
      });
}

TEST_CASE_FIXTURE(ScenarioFixture, "keys that contradict each other are refused") {
  check_overrides(
      *this,
      {
          {"network.platform=p.xml network.latency_matrix=m.csv",
           "latency_matrix cannot be given with network.platform"},
          {"network.platform=p.xml network.latency=1ms", "--set network.platform=unset"},
          {"network.platform=p.xml network.bandwidth=1Mbps", "bandwidth cannot be given with"},
          {"network.latency_matrix=m.csv network.latency=1ms",
           "cannot be given with network.latency_matrix"},
          {"network.platform=p.xml event.0={kind=set,latency=1ms}", "cannot change latencies"},
      });
}

TEST_CASE_FIXTURE(ScenarioFixture, "a faulty event is refused") {
  check_appended(*this, {{"[[event]]\nat = 3", "s.toml:9: event.0.kind is missing"}});
  check_overrides(
      *this,
      {
          {"event.1.kind=crash", "there is no event.1"},
          {"event.0.kind=crash event.at=1", "as in event.0.at"},
          {"event.0={kind=crash,target=degree}",
           "target is not a key of an event of kind \"crash\""},
          {"event.0={kind=crash,count=1,fraction=0.5}",
           "count cannot be given together with fraction"},
          {"event.0={kind=crash,ids=[1,1]}", "has \"1\" twice"},
          {"event.0={kind=crash,ids=[]}", "is empty"},
          {"event.0={kind=crash,fraction=1.5}", "from 0 to 1"},
          {"event.0={kind=crash,every=0}", "every must be above 0"},
          {"event.0={kind=crash,every=soon}", "event.0.every must be a number of rounds"},
          {"event.0={kind=crash,every=5,until=3}", "until (3s) is before the event starts (5s)"},
          {"event.0={kind=attack,count=0}", "from 1 to"},
          {"event.0={kind=partition}", "needs duration"},
          {"event.0={kind=partition,duration=1,fraction=1}", "below 1"},
          {"event.0={kind=partition,duration=1,cut=fiedler,sites=a}", "together with sites"},
          {"event.0={kind=churn}", "needs join_rate, leave_rate or session_mean"},
          {"event.0={kind=churn,join_rate=1,every=2}", "every is not a key"},
          {"event.0={kind=churn,join_rate=1,session_mean=2}", "together with session_mean"},
          {"event.0={kind=churn,session=pareto,session_mean=2,session_shape=1}", "above 1"},
          {"event.0={kind=set}", "needs k, beta, probability, latency or loss"},
          {"event.0={kind=set,k=3,protocol.k=4}", "given twice"},
      });
}

}  // namespace
}  // namespace rewire
