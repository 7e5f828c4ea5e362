#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/text/table.hpp"
#include "topology.hpp"

namespace rewire::formats {

struct GraphFormat;

struct GraphFileSettings {
  std::filesystem::path path;
  /// If this is null, the format is detected.
  const GraphFormat* format = nullptr;
  Header header = Header::detect;
  /// For positions: nodes at most this far apart are linked.
  std::optional<double> range;
  /// The name of the encoding, as iconv knows it. If it is empty, the encoding is detected.
  std::string encoding;
  /// Which of a Pajek project's networks to read, from 1.
  std::optional<std::size_t> network;
};

/// A file's decoded text, with the views of it that detection and the readers need. Each view is
/// worked out once. The text and the settings must outlive this object.
class GraphFile {
 public:
  GraphFile(std::string_view text, const GraphFileSettings& settings);

  std::string_view text() const { return text_; }
  const GraphFileSettings& settings() const { return settings_; }
  const std::string& source() const { return source_; }
  /// The file's extension in lower case, without a ".gz".
  std::string extension() const;
  /// The text as a table. Throws InputError.
  const Table& table() const;

  /// The first few thousand bytes that are neither blank lines nor comments, in lower case.
  std::string_view opening() const { return opening_; }
  bool opens_with(const std::vector<std::string_view>& marks) const;
  bool opening_has(std::string_view mark) const { return opening_.find(mark) != opening_.npos; }

 private:
  std::string_view text_;
  const GraphFileSettings& settings_;
  std::string source_;
  std::string opening_;
  mutable std::optional<Table> table_;
};

/// Why a file is read in a format. The less evidence there is, the more its reader checks.
struct Evidence {
  bool set_by_user = false;
  bool by_extension = false;
};

/// Whether a table has the shape of a format.
struct Resemblance {
  bool fits = false;
  /// A note for the user, if the other reading is plausible too.
  std::string note = {};
};

/// The functions by which a format is detected and read. Each may throw InputError.
using SignatureTest = bool(const GraphFile&);
using ShapeTest = Resemblance(const GraphFile&);
using Reader = Topology(const GraphFile&, Evidence);

/// How messages name a setting: `topology.format = "gml" (--format gml)`.
std::string format_setting(std::string_view format);
inline constexpr std::string_view header_setting = "topology.header to true or false (--header)";
inline constexpr std::string_view range_setting = "topology.range (--range)";
inline constexpr std::string_view network_setting = "topology.network (--network)";

}  // namespace rewire::formats
