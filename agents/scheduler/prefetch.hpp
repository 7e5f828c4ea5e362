#pragma once

#include <cstddef>

namespace rewire::agents {

/// Starts to load the bytes around an address into the cache. It never faults.
inline void prefetch(const void* address, std::ptrdiff_t after, std::ptrdiff_t before = 0) {
  constexpr std::ptrdiff_t cache_line = 64;
  // GCC would drop the call of a function that does nothing else.
  asm volatile("");
  if (address == nullptr) return;
  for (std::ptrdiff_t offset = -before; offset < after; offset += cache_line) {
    __builtin_prefetch(static_cast<const char*>(address) + offset);
  }
}

}  // namespace rewire::agents
