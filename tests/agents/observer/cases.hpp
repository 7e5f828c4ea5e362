#pragma once

#include <doctest/doctest.h>

#include "tests/agents/run.hpp"

namespace rewire::test {

/// Each file in cases/ says what it is about.
inline std::filesystem::path case_path(const std::string& name) {
  return source_dir() / "tests/agents/observer/cases" / (name + ".toml");
}

inline TestRun run_case(const std::string& name, const Overrides& overrides = {}) {
  return TestRun(read_file(case_path(name)), overrides);
}

inline doctest::Approx about(double value, double share) {
  return doctest::Approx(value).epsilon(share).scale(0);
}

}  // namespace rewire::test
