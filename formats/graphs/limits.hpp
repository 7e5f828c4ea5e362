#pragma once

#include <cstddef>

namespace rewire::formats {

#ifdef FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION
// A short header can ask for this many, and millions take minutes under the sanitizers.
inline constexpr std::size_t most_nodes = 20'000;
#else
inline constexpr std::size_t most_nodes = 20'000'000;
#endif
/// Edges are counted as the file lists them, before duplicates are merged.
inline constexpr std::size_t most_edges = 50'000'000;
inline constexpr std::size_t longest_id_bytes = 4096;

}  // namespace rewire::formats
