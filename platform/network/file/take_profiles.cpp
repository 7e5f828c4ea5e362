#include <algorithm>
#include <array>
#include <set>

#include <fmt/core.h>

#include "formats/text/numbers.hpp"
#include "formats/text/read_text.hpp"
#include "formats/text/words.hpp"
#include "parsed_platform.hpp"

namespace rewire::platform {

namespace {

namespace fs = std::filesystem;

struct ProfileSyntax {
  Quantity quantity;
  bool of_link;
  std::string_view attribute;
  /// The value of the `kind` attribute in a <trace_connect>.
  std::string_view kind;
};

constexpr std::array profile_syntaxes = {
    ProfileSyntax{Quantity::bandwidth, true, "bandwidth_file", "BANDWIDTH"},
    ProfileSyntax{Quantity::latency, true, "latency_file", "LATENCY"},
    ProfileSyntax{Quantity::link_state, true, "state_file", "LINK_AVAIL"},
    ProfileSyntax{Quantity::host_state, false, "state_file", "HOST_AVAIL"},
    ProfileSyntax{Quantity::speed, false, "speed_file", "SPEED"},
    ProfileSyntax{Quantity::speed, false, "availability_file", "SPEED"},
};

class ProfileTaker {
 public:
  ProfileTaker(const std::vector<fs::path>& folders, ParsedPlatform& parsed)
      : folders_(folders), parsed_(parsed) {}

  void take_from(XmlElement& element) {
    if (element.name == "trace") note_trace(element);
    if (element.name == "trace_connect") connections_.push_back(&element);
    if (!formats::is_one_of(element.name, {"link", "host", "peer"})) return;
    for (const ProfileSyntax& syntax : profile_syntaxes) {
      if (syntax.of_link != (element.name == "link")) continue;
      const std::string name = element.take(syntax.attribute);
      if (name.empty()) continue;
      const fs::path file = find_file(name, element);
      attach(element, element.get("id"), syntax.quantity, name, [&] { return read(file); });
    }
  }

  void connect_traces() {
    for (const XmlElement* connection : connections_) {
      // SimGrid takes a missing kind for HOST_AVAIL.
      const auto kind = connection->get("kind").empty() ? "HOST_AVAIL" : connection->get("kind");
      const auto* syntax = std::ranges::find(profile_syntaxes, kind, &ProfileSyntax::kind);
      if (syntax == profile_syntaxes.end()) {
        refuse(*connection, formats::excerpt(kind) + " is no kind of trace: there are BANDWIDTH, " +
                                "LATENCY, SPEED, HOST_AVAIL and LINK_AVAIL");
      }
      const std::string id(connection->get("trace"));
      const auto trace = traces_.find(id);
      if (trace == traces_.end()) refuse(*connection, "there is no trace '" + id + "'");
      attach(*connection, connection->get("element"), syntax->quantity, id,
             [&] { return read(trace->second); });
    }
  }

 private:
  using Shared = std::shared_ptr<const Profile>;

  struct Trace {
    const XmlElement* element;
    /// Empty if the steps are in the element.
    fs::path file;
  };

  [[noreturn]] void refuse(const XmlElement& element, const std::string& cause) const {
    throw InputError(parsed_.at(element.line), cause);
  }

  void note_trace(const XmlElement& element) {
    const std::string id(element.get("id"));
    const std::string name(element.get("file"));
    if (name.empty() == element.text.empty()) {
      refuse(element, "trace '" + id + "' needs either steps or a file");
    }
    const Trace trace{&element, name.empty() ? fs::path() : find_file(name, element)};
    if (!traces_.emplace(id, trace).second) refuse(element, "there are two traces '" + id + "'");
  }

  fs::path find_file(const std::string& name, const XmlElement& element) {
    for (const fs::path& folder : folders_) {
      std::error_code absent;
      if (!fs::is_regular_file(folder / name, absent)) continue;
      fs::path file = fs::absolute(folder / name);
      if (found_.insert(file).second) parsed_.named_files.push_back(file);
      return file;
    }
    refuse(element, fmt::format("there is no profile '{}'", (folders_.front() / name).string()));
  }

  Shared read(const fs::path& file) {
    Shared& profile = read_[file];
    if (!profile) {
      profile =
          std::make_shared<Profile>(parse_profile(formats::read_text(file), {file.string(), 1}, 0));
    }
    return profile;
  }

  Shared read(const Trace& trace) {
    const XmlElement& element = *trace.element;
    const auto period = formats::parse_number(formats::trimmed(element.get("periodicity")));
    if (!period) refuse(element, "a trace needs a periodicity in seconds, or 0 for none");
    if (trace.file.empty()) {
      return std::make_shared<Profile>(
          parse_profile(element.text, parsed_.at(element.text_line), *period));
    }
    Shared profile = read(trace.file);
    if (*period > 0 && from_seconds(*period) != (profile->pause ? profile->period() : Time{})) {
      warn(parsed_.at(element.line),
           "as in SimGrid, this periodicity does not apply to a file; write PERIODICITY in there");
    }
    return profile;
  }

  template <class Read>
  void attach(const XmlElement& element, std::string_view owner, Quantity quantity,
              const std::string& name, Read read_profile) {
    AttachedProfile attached{std::string(owner), quantity, nullptr, parsed_.at(element.line)};
    if (quantity != Quantity::speed) {
      attached.profile = read_profile();
      check(attached, name);
    }
    parsed_.profiles.push_back(std::move(attached));
  }

  void check(const AttachedProfile& attached, const std::string& name) {
    const Quantity quantity = attached.quantity;
    const Profile& profile = *attached.profile;
    const std::string owner =
        fmt::format("{} '{}'", quantity == Quantity::host_state ? "host" : "link", attached.owner);
    if (profile.steps.empty()) {
      refuse_at(attached.origin, "the profile '{}' of {} has no steps", name, owner);
    }
    const bool is_state = quantity == Quantity::host_state || quantity == Quantity::link_state;
    for (const Profile::Step& step : profile.steps) {
      const bool is_normal = step.value.kind == Distribution::Kind::normal;
      if (quantity != Quantity::latency && (step.value.mean() == 0 || (is_state && is_normal))) {
        refuse_at(attached.origin,
                  "{} {} by its profile '{}' ({}:{}); hosts and links that fail are not supported, "
                  "so use events",
                  owner, is_state ? "goes off" : "gets a bandwidth of 0", name, profile.source,
                  step.line);
      }
      if (step.value.low() < 0 || step.wait.low() < 0) {
        warn({profile.source, step.line},
             "NORM often falls below 0 here; it is then drawn again, which raises its mean");
      }
    }
  }

  void warn(const Origin& origin, const std::string& text) {
    if (warned_.insert(origin.source + text).second) {
      parsed_.warnings.push_back(origin.says(text));
    }
  }

  const std::vector<fs::path>& folders_;
  ParsedPlatform& parsed_;
  std::map<std::string, Trace> traces_;
  std::vector<const XmlElement*> connections_;
  std::set<fs::path> found_;
  std::map<fs::path, Shared> read_;
  std::set<std::string> warned_;
};

}  // namespace

void take_profiles(XmlElement& root, const std::vector<fs::path>& folders, ParsedPlatform& parsed) {
  ProfileTaker taker(folders, parsed);
  root.for_each([&](XmlElement& element) { taker.take_from(element); });
  taker.connect_traces();
  root.for_each([](XmlElement& element) {
    std::erase_if(element.children, [](const XmlElement& child) {
      return child.name == "trace" || child.name == "trace_connect";
    });
  });
}

}  // namespace rewire::platform
