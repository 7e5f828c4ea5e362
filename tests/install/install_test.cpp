#include <filesystem>
#include <string>
#include <vector>

#include <doctest/doctest.h>
#include <nlohmann/json.hpp>

#include "tests/support/process.hpp"

namespace rewire::test {
namespace {

namespace fs = std::filesystem;

nlohmann::json summary_in(const fs::path& folder) {
  return nlohmann::json::parse(read_file(folder / "summary.json"));
}

/// Copies it to mine/, and builds it in built/.
void build_example(const std::string& name, const fs::path& here) {
  must_run({"cmake", "--install", binary_dir(), "--prefix", here / "prefix"}, here);
  fs::copy(here / "prefix/share/rewire/examples" / name, here / "mine");
  must_run({"cmake", "-G", "Ninja", "-S", "mine", "-B", "built",
            "-DCMAKE_PREFIX_PATH=" + (here / "prefix").string()},
           here);
  must_run({"cmake", "--build", "built"}, here);
}

TEST_CASE("a protocol of one's own builds against the installed library, and runs") {
  const Scratch scratch;
  const fs::path& here = scratch.path();
  build_example("flipper", here);
  must_run({here / "built/flipper", "run", "mine/flipper.toml", "--verify", "--out", "a"}, here);
  const auto flipped = summary_in(here / "a");
  CHECK(flipped["stop_reason"] == "above-bound");
  CHECK(flipped["min_degree"] == 6);
  CHECK(flipped["max_degree"] == 6);

  must_run({here / "built/flipper", "sweep", "mine/flipper.toml", "--set", "protocol.flip_chance=0",
            "--set", "sweep.seeds=1", "--set", "stop.rounds=20", "--out", "b"},
           here);
  const auto sweep = nlohmann::json::parse(read_file(here / "b/sweep.json"));
  const std::string setting = sweep["settings"][0]["folder"];
  CHECK(summary_in(here / "b" / setting / "seed-1")["messages"] == 0);
}

TEST_CASE("a workload of one's own builds against the installed library, and runs") {
  const Scratch scratch;
  const fs::path& here = scratch.path();
  build_example("rumour", here);
  const std::string said =
      must_run({here / "built/rumour", "run", "mine/rumour.toml", "--out", "a"}, here);
  CHECK_MESSAGE(said.find("rumour: ignorant 0, time_to_all ") != std::string::npos, said);
  CHECK(summary_in(here / "a")["workload"]["time_to_all"] > 5);
  CHECK(read_file(here / "a/workload.csv")
            .starts_with(
                "round,time,duration,messages,bytes,ignorant,time_to_all\n0,0,0,0,0,0.995,\n"));

  must_run({here / "built/rumour", "sweep", "mine/rumour.toml", "--set", "workload.fanout=0",
            "--set", "sweep.seeds=2", "--out", "b"},
           here);
  // Of 2 runs, none has a value and both are censored.
  CHECK(read_file(here / "b/settings.csv").find(",workload.time_to_all,2,0,2,0,") !=
        std::string::npos);
}

TEST_CASE("a program steers a run through the installed library, and the command repeats it") {
  const Scratch scratch;
  const fs::path& here = scratch.path();
  build_example("steer", here);
  must_run({here / "built/steer", "mine/steer.toml", "a"}, here);
  must_run({rewire_binary(), "run", "a/scenario.toml", "--out", "b"}, here);
  CHECK(summary_in(here / "a")["removed"] > 20);
  CHECK(summary_in(here / "a")["fingerprint"] == summary_in(here / "b")["fingerprint"]);
  CHECK(read_file(here / "a/events.csv") == read_file(here / "b/events.csv"));
}

TEST_CASE("the Debian package names its libraries, and runs a shipped scenario from any folder") {
  if (run({"dpkg-shlibdeps", "--version"}).status != 0) return report_skip("there is no dpkg-dev");
  const Scratch scratch;
  const fs::path& here = scratch.path();
  must_run({"cpack", "--config", binary_dir() / "CPackConfig.cmake", "-B", here, "-D",
            "CPACK_DEBIAN_FILE_NAME=rewire.deb"},
           here);
  const std::string depends = must_run({"dpkg-deb", "--field", "rewire.deb", "Depends"}, here);
  for (const char* library : {"libsimgrid", "libigraph", "libfmt", "libtomlplusplus", "zlib1g"}) {
    CHECK_MESSAGE(depends.find(library) != std::string::npos, depends);
  }

  must_run({"dpkg-deb", "--extract", "rewire.deb", "root"}, here);
  const fs::path program = here / "root/usr/bin/rewire";
  CHECK(must_run({program, "--version"}, here) == run_rewire({"--version"}).out);
  must_run({program, "run", here / "root/usr/share/rewire/scenarios/demo.toml", "--set",
            "event=unset", "--set", "stop.rounds=5", "--out", here / "out"},
           "/");
  CHECK(summary_in(here / "out")["nodes"] == 200);
}

}  // namespace
}  // namespace rewire::test
