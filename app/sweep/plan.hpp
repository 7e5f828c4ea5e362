#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

#include "design.hpp"
#include "identity.hpp"

namespace rewire::app::sweep {

struct Setting {
  /// A hash of all that decides its results but the seed. Settings that differ only in keys
  /// without effect have the same one, and share their runs.
  std::string id;
  /// The whole scenario, as TOML.
  std::string scenario;
  /// The value of each swept key, or empty text where the key does not apply.
  List values;
  /// The value of stop.when.
  std::string goal;
  /// The setting's id in each of `earlier_versions`.
  std::vector<std::string> earlier_ids = {};
};

struct RunId {
  std::string setting;
  std::uint64_t seed = 0;

  auto operator<=>(const RunId&) const = default;
};

/// One of `count` parts of a sweep.
struct Shard {
  /// Counted from 0.
  std::size_t index = 0;
  std::size_t count = 1;
};

/// Every setting of a sweep, validated.
struct Plan {
  std::string name;
  /// The version of the program that the settings' ids were made for.
  std::string version;
  std::vector<SweptKey> keys;
  std::vector<Setting> settings;
  std::vector<std::uint64_t> seeds;
  std::vector<Chart> charts;
  std::vector<InputStamp> inputs;
  std::vector<std::string> notes;
  std::vector<std::string> warnings;
};

/// Writes nothing. The overrides are KEY=VALUE. Throws InputError.
Plan make_plan(const std::filesystem::path& scenario, const std::vector<std::string>& overrides);

/// Lists each run once, setting by setting.
std::vector<RunId> runs_of(const Plan& plan);

/// The runs are dealt out in turn, so that slow settings are spread over the shards.
std::vector<RunId> part_of(const std::vector<RunId>& runs, Shard shard);

/// Names a setting, as in "protocol.name=weave network.latency=1ms".
std::string describe(const Plan& plan, const Setting& setting);

}  // namespace rewire::app::sweep
