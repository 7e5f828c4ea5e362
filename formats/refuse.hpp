#pragma once

#include <utility>

#include <fmt/core.h>

#include "input_error.hpp"

namespace rewire {

/// Throws an InputError whose cause is formatted as by fmt::format.
template <class... Values>
[[noreturn]] void refuse_at(const Origin& at, fmt::format_string<Values...> cause,
                            Values&&... values) {
  throw InputError(at, fmt::format(cause, std::forward<Values>(values)...));
}

}  // namespace rewire
