#include "registry.hpp"

#include <algorithm>
#include <stdexcept>

namespace rewire::protocols {

// These are in built_in.cpp, since the protocols need this file's header.
std::vector<ProtocolInfo> built_in_protocols();
ProtocolInfo row_of_registered(ProtocolInfo info);

namespace {

std::vector<ProtocolInfo>& registry() {
  static std::vector<ProtocolInfo> all = built_in_protocols();
  return all;
}

}  // namespace

void register_protocol(ProtocolInfo info) {
  if (find_protocol(info.name) != nullptr) {
    throw std::invalid_argument("there is a protocol named " + info.name + " already");
  }
  if (info.make == nullptr) throw std::invalid_argument("protocol " + info.name + " lacks `make`");
  registry().push_back(row_of_registered(std::move(info)));
}

const std::vector<ProtocolInfo>& known_protocols() { return registry(); }

const ProtocolInfo* find_protocol(std::string_view name) {
  const auto found = std::ranges::find(registry(), name, &ProtocolInfo::name);
  return found == registry().end() ? nullptr : &*found;
}

ProtocolSettings default_settings(const ProtocolInfo& info, Time period) {
  return default_settings(info, period, ProtocolSettings{}.k);
}

ProtocolSettings default_settings(const ProtocolInfo& info, Time period, Degree k) {
  ProtocolSettings settings;
  settings.name = info.name;
  settings.k = k;
  for (const Option& option : info.options) {
    if (option.fallback_for != nullptr) {
      const std::int64_t fallback = option.fallback_for(settings);
      settings.options[option.name] = fallback;
      continue;
    }
    settings.options[option.name] = std::visit(
        [&](const auto& fallback) -> OptionValue {
          if constexpr (std::is_same_v<decltype(fallback), const Rounds&>) {
            return from_seconds(fallback.count * to_seconds(period));
          } else {
            return fallback;
          }
        },
        option.fallback);
  }
  return settings;
}

}  // namespace rewire::protocols
