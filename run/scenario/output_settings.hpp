#pragma once

#include <cstddef>
#include <optional>

#include "protocols/time.hpp"

namespace rewire {

/// The keys of [observe] that concern only the result files.
struct OutputSettings {
  /// A multiple of observe.every.
  std::optional<Time> snapshots;
  /// The bins of the final graph's spectrum; 0 for none. None: only where it is cheap.
  std::optional<std::size_t> spectrum_bins;
  bool graphml = true;
  bool report = true;
};

}  // namespace rewire
