#pragma once

#include <string>
#include <vector>

#include "run/scenario/keys.hpp"

namespace rewire {

/// The keys of all kinds of event. A key that several kinds have comes once for each.
std::vector<Key> event_keys();

/// "k" for "protocol.k", and so on: an event may call what it sets by its full name.
std::string short_event_key(const std::string& key);

struct ResolvedEvent {
  agents::Event event;
  /// Its keys as they are printed, with the defaults filled in.
  Table as_used;
};

/// Checks the [[event]] of that number in a scenario with these settings. Throws InputError.
ResolvedEvent resolve_event(const Value& table, std::size_t number,
                            const agents::Settings& settings, std::vector<std::string>& warnings);

}  // namespace rewire
