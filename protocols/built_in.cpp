#include <sstream>

#include "cfor_reg.hpp"
#include "dashti.hpp"
#include "gossipsub.hpp"
#include "hyparview.hpp"
#include "protocols/liars/tactics.hpp"
#include "ufa_reg.hpp"
#include "weave.hpp"
#include "yazicioglu.hpp"

namespace rewire::protocols {

namespace {

std::string seconds_text(double seconds) { return (std::ostringstream() << seconds << " s").str(); }

std::string window_warning(const ProtocolSettings& settings, Time latency) {
  if (!settings.options.contains("window") || latency < settings.option<Time>("window")) return "";
  return "latencies of up to " + seconds_text(to_seconds(latency)) + " reach protocol.window (" +
         seconds_text(to_seconds(settings.option<Time>("window"))) +
         "): such picks come too late to be matched, so raise the window";
}

std::string time_limit_warning(const ProtocolSettings& settings, Time latency) {
  const Time limit = settings.option<Time>("handshake_timeout");
  if (limit == Time{} || limit / 6 > latency) return "";
  return "protocol.handshake_timeout (" + seconds_text(to_seconds(limit)) +
         ") is within the three round trips of a handshake (" +
         seconds_text(6 * to_seconds(latency)) + "): honest plans will be given up";
}

}  // namespace

ProtocolInfo row_of_registered(ProtocolInfo info) {
  // It may be a copy of a built-in row, whose tactics and time limit need not apply to it.
  info.liar_tactics = nullptr;
  if (info.latency_warning == time_limit_warning) info.latency_warning = nullptr;
  if (info.matches_picks && info.latency_warning == nullptr) info.latency_warning = window_warning;
  return info;
}

std::vector<ProtocolInfo> built_in_protocols() {
  const auto row = [](ProtocolInfo info, const LiarTactics& tactics,
                      decltype(ProtocolInfo::latency_warning) latency_warning = nullptr) {
    info.liar_tactics = &tactics;
    info.latency_warning = latency_warning;
    return info;
  };
  return {row(CforReg::info(), against_matching, window_warning),
          row(UfaReg::info(), against_ufa_reg),
          row({.name = "none",
               .make = make<Protocol>,
               .keeps_connected = true,

               .aim = DegreeAim::start_degree},
              against_none),
          row(Dashti::info(), against_dashti),
          row(Yazicioglu::info(), against_matching, window_warning),
          row(Weave::info(), against_weave, time_limit_warning),
          row(HyParView::info(), against_hyparview),
          row(GossipSub::info(), against_gossipsub)};
}

}  // namespace rewire::protocols
