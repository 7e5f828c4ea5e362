#include "rig.hpp"

#include <algorithm>
#include <sstream>
#include <stdexcept>

namespace rewire::test {

using namespace protocols;

const ProtocolInfo& protocol(std::string_view name) { return *find_protocol(name); }

Rig::Rig(const Setup& setup)
    : make_(setup.protocol.make),
      seed_(setup.seed),
      settings_(default_settings(setup.protocol, period, setup.k)),
      invariants_(
          setup.protocol, [this](AgentId id) { return agents_[number(id)].get(); },
          [](AgentId id) { return std::to_string(number(id)); }) {
  settings_.healing = setup.healing;
  settings_.beta = setup.beta;
  for (const auto& [key, value] : setup.options) settings_.options.at(key) = value;

  std::map<unsigned, std::vector<AgentId>> neighbours;
  std::map<unsigned, std::vector<AgentId>> owned;
  std::istringstream text(setup.edges);
  char dash = 0;
  for (unsigned a = 0, b = 0; text >> a >> dash >> b;) {
    neighbours[a].push_back(AgentId{b});
    neighbours[b].push_back(AgentId{a});
    owned[a].push_back(AgentId{b});
  }
  for (unsigned agent = 0; agent <= neighbours.rbegin()->first; ++agent) {
    agents_.push_back(setup.protocol.make({AgentId{agent}, neighbours[agent], owned[agent], false,
                                           Random(setup.seed, Stream::agent, agent), &settings_}));
  }
  for (unsigned agent = 0; agent < size(); ++agent) {
    step(agent, [](Protocol& machine, Step& step) { machine.start(step); });
  }
  settle();
}

void Rig::step(unsigned agent, const std::function<void(Protocol&, Step&)>& call) {
  if (!is_alive(agent)) return;
  Step step;
  step.now = now_;
  call(*agents_[agent], step);
  for (const Step::Outgoing& message : step.outgoing) {
    const auto tail = step.tail(message);
    for (const AgentId to : step.receivers(message)) {
      letters_.push_back({{agent, number(to)}, message.content, {tail.begin(), tail.end()}});
    }
  }
  for (const Time timer : step.timers) timers_.emplace(timer, agent);
  for (const OperationReport& report : step.operations) {
    ++counts_[{std::string(report.operation->name), report.progress}];
  }
  for (const TableChange& change : step.changes) actions_ += change.cause == Cause::rule ? 1 : 0;
  if (broken_.empty() && !step.banned.empty())
    broken_ = std::to_string(agent) + " has banned a peer";
  if (broken_.empty()) broken_ = invariants_.after_step(*agents_[agent], step).value_or("");
  check_reports(agent, step);
  report_the_gone();
}

void Rig::check_reports(unsigned agent, const Step& step) {
  const Protocol& machine = *agents_[agent];
  const auto is_in = [&](Step::PlanId plan) {
    return machine.takes_part_in(plan.leader, plan.serial);
  };
  std::vector<Step::PlanId>& plans = plans_[agent];
  plans.insert(plans.end(), step.entered_plans.begin(), step.entered_plans.end());
  bool is_true = true;
  for (const Step::PlanId plan : step.left_plans) is_true &= erase_one(plans, plan) && !is_in(plan);
  if (step.dialling) dialling_[agent] = *step.dialling;
  is_true &= std::all_of(plans.begin(), plans.end(), is_in);
  is_true &= dialling_[agent] == machine.is_dialling();
  if (broken_.empty() && !is_true) broken_ = std::to_string(agent) + " has misreported its state";
}

void Rig::report_the_gone() {
  for (unsigned gone = 0; gone < size(); ++gone) {
    for (unsigned agent = 0; agent < size() && !is_alive(gone); ++agent) {
      if (!is_alive(agent) || waiting(gone, agent).ends_with("gone")) continue;
      const auto resets = agents_[agent]->unanswered_resets();
      if (agents_[agent]->depends_on(AgentId{gone}) ||
          std::count(resets.begin(), resets.end(), AgentId{gone}) > 0) {
        letters_.push_back({{gone, agent}, Content::of(messages::Gone{}), {}});
      }
    }
  }
}

void Rig::activate(unsigned agent) {
  step(agent, [](Protocol& machine, Step& step) { machine.activate(step, step.now + period); });
}

void Rig::pass(Time span) {
  const Time end = now_ + span;
  while (!timers_.empty() && timers_.begin()->first <= end) {
    const auto timer = timers_.extract(timers_.begin());
    now_ = timer.key();
    step(timer.mapped(), [](Protocol& machine, Step& step) { machine.timer(step); });
  }
  now_ = end;
}

std::string Rig::deliver(unsigned from, unsigned to) {
  const auto oldest = std::find_if(letters_.begin(), letters_.end(), [&](const Letter& letter) {
    return letter.channel == Channel(from, to);
  });
  if (oldest == letters_.end()) return "nothing";
  const Letter letter = std::move(*oldest);
  letters_.erase(oldest);
  step(to, [&](Protocol& machine, Step& step) {
    machine.deliver(step, {letter.content, AgentId{from}, letter.tail});
  });
  return std::string(letter.content.type->name);
}

void Rig::settle() {
  for (int left = 100'000; !letters_.empty(); --left) {
    if (left == 0) throw std::runtime_error("the messages never end");
    deliver(letters_.front().channel.first, letters_.front().channel.second);
  }
}

void Rig::crash(unsigned agent) {
  agents_[agent].reset();
  invariants_.note_departure();
  report_the_gone();
}

void Rig::suspect(unsigned agent, unsigned peer) {
  step(agent, [&](Protocol& machine, Step& step) { machine.suspect(step, AgentId{peer}); });
}

unsigned Rig::join(const std::vector<unsigned>& contacts) {
  std::vector<AgentId> ids;
  ids.reserve(contacts.size());
  for (const unsigned contact : contacts) ids.push_back(AgentId{contact});
  const unsigned joiner = size();
  agents_.push_back(
      make_({AgentId{joiner}, ids, ids, true, Random(seed_, Stream::agent, joiner), &settings_}));
  step(joiner, [](Protocol& machine, Step& step) { machine.start(step); });
  return joiner;
}

std::vector<Rig::Channel> Rig::busy_channels() const {
  std::vector<Channel> channels;
  for (const Letter& letter : letters_) {
    if (!holds(channels, letter.channel)) channels.push_back(letter.channel);
  }
  return channels;
}

std::string Rig::waiting(unsigned from, unsigned to) const {
  std::string types;
  for (const Letter& letter : letters_) {
    if (letter.channel != Channel(from, to)) continue;
    types.append(types.empty() ? "" : " ").append(letter.content.type->name);
  }
  return types;
}

std::string Rig::edges() const {
  std::string text;
  for (unsigned a = 0; a < size(); ++a) {
    for (unsigned b = a + 1; b < size() && is_alive(a); ++b) {
      if (is_alive(b) && agents_[a]->neighbours().contains(AgentId{b}) &&
          agents_[b]->neighbours().contains(AgentId{a})) {
        text.append(text.empty() ? "" : " ").append(std::to_string(a)).append("-");
        text.append(std::to_string(b));
      }
    }
  }
  return text;
}

bool Rig::is_connected() const {
  std::vector<AgentId> reached = {AgentId{0}};
  for (std::size_t next = 0; next < reached.size(); ++next) {
    for (const Peer& peer : agents_[number(reached[next])]->neighbours().peers()) {
      if (agents_[number(peer.id)]->neighbours().contains(reached[next]) &&
          !holds(reached, peer.id)) {
        reached.push_back(peer.id);
      }
    }
  }
  return reached.size() == size();
}

int Rig::count(const std::string& operation, Progress progress) const {
  const auto found = counts_.find({operation, progress});
  return found == counts_.end() ? 0 : found->second;
}

const std::string& Rig::broken_at_rest() {
  do {
    settle();
    pass(period);
  } while (!letters_.empty() || !timers_.empty());
  for (const auto& agent : agents_) {
    if (agent && broken_.empty()) broken_ = invariants_.at_rest(*agent).value_or("");
  }
  return broken_;
}

std::unique_ptr<Rig> first_where(Setup setup, const std::function<bool(Rig&)>& script) {
  for (setup.seed = 1; setup.seed <= 5000; ++setup.seed) {
    auto rig = std::make_unique<Rig>(setup);
    if (script(*rig)) return rig;
  }
  throw std::runtime_error("no seed leads there");
}

}  // namespace rewire::test
