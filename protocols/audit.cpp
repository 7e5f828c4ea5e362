#include "audit.hpp"

#include <algorithm>

namespace rewire::protocols {

namespace {

constexpr Step::Counter audits_begun{"audits"};

/// Doubt is capped, so that a neighbour that was long cut off is trusted again after a few audits.
constexpr std::uint32_t most_doubt = 8;
constexpr std::uint32_t doubt_of_the_crowded = 3;

}  // namespace

void Auditor::ask(Step& step, AgentId suspect, AgentId relay, Purpose purpose) {
  auto record = std::ranges::find(records_, suspect, &Record::neighbour);
  if (record == records_.end()) record = records_.insert(record, {suspect, next_serial_});
  record->doubt = std::min(record->doubt + 1, most_doubt);
  step.count(audits_begun);
  step.send(relay, messages::Audit{suspect, next_serial_ + (purpose == Purpose::flip ? 1 : 0)});
  next_serial_ += 2;
}

bool Auditor::relay(Step& step, const Message& message) const {
  if (const auto audit = message.as<messages::Audit>()) {
    const std::uint64_t plain = std::uint64_t{number(message.from)} << 32 | audit->serial;
    step.send(audit->suspect, messages::AuditQuestion{plain ^ secret_});
    return true;
  }
  const auto answer = message.as<messages::AuditAnswer>();
  if (!answer) return false;
  const std::uint64_t plain = answer->sealed ^ secret_;
  step.send(AgentId{static_cast<std::uint32_t>(plain >> 32)},
            messages::AuditReport{{message.from, static_cast<std::uint32_t>(plain)}},
            message.tail<AgentId>());
  return true;
}

Auditor::Finding Auditor::judge(messages::Audit audit, std::span<const AgentId> list, Degree k) {
  const auto record = std::ranges::find(records_, audit.suspect, &Record::neighbour);
  if (record == records_.end() || audit.serial < record->first_serial) return Finding::nothing;
  if (std::ranges::find(list, id_) == list.end()) return Finding::omitted;
  if (list.size() > longest_passing_list(k)) {
    return record->doubt >= doubt_of_the_crowded ? Finding::crowded : Finding::nothing;
  }
  record->doubt -= std::min(record->doubt, 2U);
  return record->doubt == 0 && audit.serial % 2 == 1 ? Finding::fit_for_flip : Finding::nothing;
}

void Auditor::forget(AgentId peer) {
  std::erase_if(records_, [&](const Record& record) { return record.neighbour == peer; });
}

bool Auditor::vouches_for(AgentId neighbour) const {
  const auto record = std::ranges::find(records_, neighbour, &Record::neighbour);
  return record != records_.end() && record->doubt == 0;
}

}  // namespace rewire::protocols
