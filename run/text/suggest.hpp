#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace rewire {

/// Lower case, with "-" for "_" and for spaces: names that differ only so mean the same.
std::string folded(std::string_view name);

/// The known name that is most like it, or that it abbreviates. Empty if none is known.
std::string nearest(std::string_view name, const std::vector<std::string>& known);

/// "a, b or c"
std::string alternatives(const std::vector<std::string>& names);

}  // namespace rewire
