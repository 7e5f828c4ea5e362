#pragma once

#include <algorithm>
#include <map>
#include <string>
#include <vector>

#include "tests/agents/run.hpp"

namespace rewire::test {

/// The platform's first tag is on line 1.
inline std::string platform_of(const std::string& content) {
  return R"(<?xml version="1.0"?><!DOCTYPE platform SYSTEM "https://simgrid.org/simgrid.dtd">)"
         R"(<platform version="4.1">)" +
         content + "</platform>\n";
}

inline std::string zone_of(const std::string& id, const std::string& routing,
                           const std::string& content) {
  return "<zone id='" + id + "' routing='" + routing + "'>" + content + "</zone>";
}

/// Makes a host for each letter of `names`.
inline std::string hosts(std::string_view names) {
  std::string text;
  for (const char name : names) text += std::string("<host id='") + name + "' speed='1f'/>";
  return text;
}

/// `more` holds further attributes of the link.
inline std::string link_of(const std::string& id, const std::string& bandwidth,
                           const std::string& latency, const std::string& more = "") {
  return "<link id='" + id + "' bandwidth='" + bandwidth + "' latency='" + latency + "' " + more +
         "/>";
}

/// Makes a route over one link for each letter of `links`.
inline std::string route_of(const std::string& from, const std::string& to, std::string_view links,
                            const std::string& tag = "route", const std::string& more = "") {
  std::string text = "<" + tag + " src='" + from + "' dst='" + to + "' " + more + ">";
  for (const char link : links) text += std::string("<link_ctn id='") + link + "'/>";
  return text + "</" + tag + ">";
}

/// Three agents that pick each other at random times. They are 0, 1 and 2, as the hosts are dealt.
inline TestRun run_on(const std::string& platform, const Overrides& overrides = {},
                      std::map<std::string, std::string> files = {}) {
  files["platform.xml"] = platform;
  return TestRun(R"(topology = { kind = "ring", nodes = 3 }
                protocol = { name = "cfor-reg", k = 2 }
                activation = { timing = "poisson" }
                network = { platform = "platform.xml" }
                observe = { trace = true, verify = true }
                stop = { rounds = 60 })",
                 overrides, files);
}

/// The messages that had the network to themselves.
inline std::vector<TracedMessage> lone_messages(const TestRun& run) {
  const std::vector<TracedMessage> all = run.trace();
  std::vector<TracedMessage> lone;
  for (const TracedMessage& one : all) {
    const auto meets = [&](const TracedMessage& other) {
      return other.sent <= one.delivered && one.sent <= other.delivered;
    };
    if (std::count_if(all.begin(), all.end(), meets) == 1) lone.push_back(one);
  }
  return lone;
}

inline double journey_of(const TracedMessage& message) {
  return message.delivered.value() - message.sent;
}

}  // namespace rewire::test
