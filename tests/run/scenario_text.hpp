#pragma once

#include <string>
#include <vector>

#include <doctest/doctest.h>

#include "run/scenario/resolve.hpp"
#include "tests/support/files.hpp"

namespace rewire::test {

/// Eight lines.
inline const std::string small_scenario = R"([topology]
kind = "ring"
nodes = 20
[protocol]
name = "ufa-reg"
k = 4
[stop]
rounds = 30
)";

inline void check_contains(const std::string& text, const std::string& part) {
  INFO("expected: ", part, "\nin: ", text);
  CHECK(text.find(part) != std::string::npos);
}

/// Scenarios from text, in a folder that also holds the files "net.txt", "p.xml" and "m.csv".
class ScenarioFixture {
 public:
  ScenarioFixture() {
    for (const char* name : {"net.txt", "p.xml", "m.csv"}) scratch.write(name, "");
  }

  ResolvedScenario load(const std::string& text,
                        const std::vector<std::string>& overrides = {}) const {
    return load_scenario(scratch.write("s.toml", text), overrides);
  }

  ResolvedScenario with(const std::vector<std::string>& overrides) const {
    return load(small_scenario, overrides);
  }

  std::string error_of(const std::string& text,
                       const std::vector<std::string>& overrides = {}) const {
    try {
      load(text, overrides);
    } catch (const InputError& error) {
      return error.what();
    }
    return "no error";
  }

  Scratch scratch;
};

}  // namespace rewire::test
