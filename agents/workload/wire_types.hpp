#pragma once

#include <cstddef>
#include <deque>

#include "protocols/message.hpp"

namespace rewire::agents {

/// Gives each of a workload's message types a twin, under which its messages travel. The twin is on
/// the workload's channel and is longer by the payload, so the payload itself takes no memory.
class WireTypes {
 public:
  explicit WireTypes(std::size_t payload) : payload_(payload) {}

  protocols::Content pack(protocols::Content content) {
    content.type = &twin_of(*content.type);
    return content;
  }

  static protocols::Content unpack(protocols::Content content) {
    content.type = static_cast<const Twin*>(content.type)->plain;
    return content;
  }

 private:
  struct Twin : protocols::MessageType {
    const protocols::MessageType* plain = nullptr;
  };

  const Twin& twin_of(const protocols::MessageType& plain) {
    for (const Twin& twin : twins_) {
      if (twin.plain == &plain) return twin;
    }
    Twin& twin = twins_.emplace_back(Twin{plain, &plain});
    twin.body_bytes += payload_;
    twin.urgency = protocols::Urgency::at_once;
    twin.channel = protocols::Channel::workload;
    return twin;
  }

  std::size_t payload_;
  std::deque<Twin> twins_;
};

}  // namespace rewire::agents
