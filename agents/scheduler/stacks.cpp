#include <cstdlib>
#include <memory>

#include <malloc.h>
#include <sys/mman.h>

#include "scheduler.hpp"

namespace rewire::agents {

namespace {

constexpr std::size_t few_actors = 300;
constexpr std::size_t many_actors = 40'000;
/// Most of this estimate is the stack.
constexpr std::size_t bytes_per_actor = 48 << 10;

/// This estimate is for a small degree, and has no actor in it.
constexpr std::size_t bytes_per_agent = 2 << 10;

/// Grows the heap by so much at once, asks for huge pages there, and keeps malloc from trimming it.
void use_huge_pages(std::size_t bytes) {
  constexpr std::size_t huge_page = 2 << 20;
  constexpr int default_most_maps = 65536;
  mallopt(M_TRIM_THRESHOLD, -1);
  mallopt(M_MMAP_MAX, 0);
  void* const block = std::malloc(bytes);
  mallopt(M_MMAP_MAX, default_most_maps);
  void* start = block;
  if (block != nullptr && std::align(huge_page, huge_page, start, bytes) != nullptr) {
    madvise(start, bytes, MADV_HUGEPAGE);
  }
  std::free(block);
}

/// calloc then gets each stack fresh from the system, and need not touch its pages to clear them.
void grow_heap_only_as_needed() { mallopt(M_TOP_PAD, 0); }

}  // namespace

/// A round touches a little memory of every agent, and with small pages each touch is a TLB miss.
/// So large runs get huge pages, unless they have so many stacks that memory matters more: with
/// small pages, only the used part of each stack becomes resident.
void prepare_heap(Actors actors, std::size_t agents) {
  if (agents <= few_actors) return;
  // Once any option is set, malloc stops raising this threshold by itself. At its default, each
  // vector of the solver would be mapped anew.
  mallopt(M_MMAP_THRESHOLD, 32 << 20);
  if (actors == Actors::shared) return use_huge_pages(agents * bytes_per_agent + (8 << 20));
  if (agents > many_actors) return grow_heap_only_as_needed();
  use_huge_pages(agents * bytes_per_actor);
}

std::vector<std::string> stack_settings(StackGuards guards) {
#ifdef __SANITIZE_ADDRESS__
  // AddressSanitizer cannot follow SimGrid's own stack switches.
  const char* const stacks = "contexts/factory:thread";
#else
  const char* const stacks = "contexts/stack-size:32";
#endif
  return {stacks, guards == StackGuards::on ? "contexts/guard-size:1" : "contexts/guard-size:0"};
}

}  // namespace rewire::agents
