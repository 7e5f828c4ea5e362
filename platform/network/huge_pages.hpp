#pragma once

#include <cstddef>

namespace rewire::platform {

/// Asks for the next so many bytes of the heap to lie in huge pages, if the system has them. A
/// round touches a little of every actor's stack, which small pages make a TLB miss each.
void use_huge_pages(std::size_t bytes);

}  // namespace rewire::platform
