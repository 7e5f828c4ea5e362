#include <array>

#include <doctest/doctest.h>
#include <fmt/core.h>

#include "platform_run.hpp"

namespace rewire::test {
namespace {

/// The hosts are on line 2, the link on 3 and the routes from 4 on.
const std::string plain_zone =
    zone_of("z", "Dijkstra",
            "\n" + hosts("abc") + "\n" + link_of("x", "1kBps", "10ms") + "\n" +
                route_of("a", "b", "x") + "\n" + route_of("b", "c", "x") + "\n");

std::string changed(std::string text, std::string_view part, std::string_view instead) {
  return text.replace(text.find(part), part.size(), instead);
}

std::vector<double> deliveries(const TestRun& run) {
  std::vector<double> times;
  for (const TracedMessage& message : run.trace()) times.push_back(message.delivered.value());
  REQUIRE(times.size() > 100);
  return times;
}

TEST_CASE("a platform is read in any encoding, and in any spelling that XML allows") {
  const std::string plain = platform_of(plain_zone);
  const auto in_utf16 = [&](bool little) {
    std::string bytes = little ? "\xFF\xFE" : "\xFE\xFF";
    for (const char letter : changed(plain, "?>", R"( encoding="UTF-16"?>)")) {
      bytes += little ? std::string{letter, '\0'} : std::string{'\0', letter};
    }
    return bytes;
  };
  const auto expected = deliveries(run_on(plain));
  for (const std::string& text :
       {"\xEF\xBB\xBF" + plain, in_utf16(true), in_utf16(false), "\n " + plain,
        plain.substr(plain.find("<platform ")),
        changed(changed(plain, "?>", " encoding='ISO-8859-1'?>"), "id='z'", "id='Z\xFCrich'"),
        changed(plain, "id='z'", "id='&lt;&quot;&amp;&#10;'"),
        changed(plain, "<link ", "<!-- <actor state_file='x'/> \"WIFI\" --><link\n")}) {
    CHECK_MESSAGE(deliveries(run_on(text)) == expected, text);
  }
}

TEST_CASE("a platform's settings change nothing and write nothing, and each gets a warning") {
  const Scratch elsewhere;
  const std::map<std::string, std::string> settings = {
      {"contexts/nthreads", "2"},
      {"network/bandwidth-factor", "0.001"},
      {"network/model", "Constant"},
      {"network/weight-S", "9000"},
      {"network/loopback-lat", "0.1"},
      {"surf/precision", "0.1"},
      {"plugin", "host_energy"},
      {"no/such-setting", "1"},
      {"tracing", "yes"},
      {"tracing/filename", elsewhere.path() / "trace"}};
  std::string config;
  for (const auto& [name, value] : settings) {
    config += fmt::format("<prop id='{}' value='{}'/>", name, value);
  }
  for (const std::string& model : both_models) {
    const Overrides crowded = {model, "topology.nodes=5"};
    const TestRun run =
        run_on(platform_of(fmt::format("\n<config>{}</config>{}", config, plain_zone)), crowded);
    CHECK(deliveries(run) == deliveries(run_on(platform_of(plain_zone), crowded)));
    for (const auto& setting : settings) {
      CHECK(run.says("platform.xml:2: the setting " + setting.first + " = "));
    }
  }
  CHECK(std::filesystem::is_empty(elsewhere.path()));
  CHECK_FALSE(
      run_on(platform_of("<config><prop id='network/model' value='CM02'/></config>" + plain_zone))
          .says("setting"));
}

TEST_CASE("a fault in a platform is named with its line, also where SimGrid aborts") {
  const std::string plain = platform_of(plain_zone);
  const auto cluster = [](const std::string& more) {
    return platform_of("\n<cluster id='n' prefix='n' suffix='' speed='1f' bw='1MBps' lat='0s' " +
                       more + "/>");
  };
  const std::vector<std::array<std::string, 3>> faults = {
      {changed(plain, "1kBps", "0Bps"), "3", "a bandwidth must be a number above 0"},
      {changed(plain, "10ms", "-1ms"), "3", "a latency must be"},
      {changed(plain, "1kBps", "1kBit"), "3", "kBit"},
      {changed(plain, "<link ", "<link colour='red' "), "3", "colour"},
      {changed(plain, "<link ", "<link sharing_policy='WIFI' "), "3", "Wi-Fi"},
      {changed(plain, "Dijkstra", "wifi"), "1", "Wi-Fi"},
      {changed(plain, "Dijkstra", "Shortest"), "1", "routing"},
      {changed(plain, "id='c'", "id='c' coordinates='1,5 0 0'"), "2", "not a number"},
      {changed(plain, "id='c'", "id='a'"), "2", "'a'"},
      {changed(plain, "src='b' dst='c'", "src='b' dst='a'"), "5", "already exists"},
      {changed(plain, "dst='c'", "dst='d'"), "5", "'d'"},
      {changed(plain, "10ms", "&slow;"), "3", "entity"},
      {changed(plain, "</zone>", ""), "6", "<zone> of line 1 is not closed"},
      {changed(plain, "</zone>", "</zone><zone id='y' routing='Full'/>"), "6", "second zone"},
      {changed(plain, "</zone>", "</zone><actor host='a' function='f'/>"), "6", "actors"},
      {cluster("radical='0-2' bb_lat='1ms'"), "2", "a bandwidth of 0"},
      {cluster("radical='0-2000000000'"), "2", "more than"},
      {cluster("radical='0-2' topology='TORUS' topo_parameters='2,2'"), "2", "radical"},
  };
  for (const auto& fault : faults) {
    const TestRun run = run_on(fault[0]);
    CHECK(run.finished().status == 2);
    CHECK_MESSAGE(run.says("platform.xml:" + fault[1] + ": "), run.finished().err);
    CHECK_MESSAGE(run.says(fault[2]), run.finished().err);
    CHECK_MESSAGE(!run.says("/proc/"), run.finished().err);
  }
}

}  // namespace
}  // namespace rewire::test
