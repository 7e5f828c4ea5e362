#include "rewire/platform/network/huge_pages.hpp"

#include <cstdlib>
#include <memory>

#include <malloc.h>
#include <sys/mman.h>

namespace rewire::platform {

// SimGrid takes its stacks from malloc. So the heap is grown once, marked, and never trimmed.
void use_huge_pages(std::size_t bytes) {
  constexpr std::size_t huge_page = 2 << 20;
  constexpr int default_most_maps = 65536;
  if (bytes < 8 * huge_page) return;
  mallopt(M_TRIM_THRESHOLD, -1);
  // That stops malloc from adapting this one, whose default would map each solver vector anew.
  mallopt(M_MMAP_THRESHOLD, 32 << 20);
  mallopt(M_MMAP_MAX, 0);
  void* const block = std::malloc(bytes);
  mallopt(M_MMAP_MAX, default_most_maps);
  void* start = block;
  if (block != nullptr && std::align(huge_page, huge_page, start, bytes) != nullptr) {
    madvise(start, bytes, MADV_HUGEPAGE);
  }
  std::free(block);
}

}  // namespace rewire::platform
