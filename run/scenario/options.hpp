#pragma once

#include "keys.hpp"

// The keys that a protocol or a workload declares for itself.

namespace rewire {

KeyInfo option_info(const protocols::Option& option);

Value option_default(const protocols::Option& option, const Draft& draft);
protocols::OptionValue option_value(const protocols::Option& option, Field& field, Time period);

}  // namespace rewire
