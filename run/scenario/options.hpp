#pragma once

#include "keys.hpp"

// The keys that a protocol or a workload declares for itself.

namespace rewire {

/// Takes a key such as "protocol.window". Returns null if it is none of these options.
const protocols::Option* find_option(const std::vector<protocols::Option>& options,
                                     const std::string& key);

/// Adds the key with the option's label and unit, unless another option has the same name.
void add_option_key(std::vector<Key>& keys, const protocols::Option& option, Key key);

Value option_default(const protocols::Option& option, const Draft& draft);
protocols::OptionValue option_value(const protocols::Option& option, Field& field, Time period);

}  // namespace rewire
