#pragma once

#include <cstddef>

namespace rewire::platform {

/// Sets malloc up for so many actors, since SimGrid takes their stacks from it. Thousands get huge
/// pages: a round touches a little of every stack, which small pages make a TLB miss each. Beyond
/// that memory counts for more, and only the pages of a stack that are used become resident.
void prepare_heap(std::size_t actors);

}  // namespace rewire::platform
