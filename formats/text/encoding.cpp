#include "encoding.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <memory>

#include <fmt/core.h>
#include <iconv.h>

#include "formats/refuse.hpp"
#include "unicode.hpp"
#include "words.hpp"

namespace rewire::formats {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view utf8_mark = "\xEF\xBB\xBF";

struct MagicBytes {
  std::size_t offset;
  std::string_view bytes;
  std::string_view advice;
};

constexpr std::string_view mat_file =
    "a MAT-file; in MATLAB, save the matrix with writematrix(full(A), 'graph.csv')";

constexpr std::array binary_signatures = {
    MagicBytes{0, "PK\x03\x04",
               "a spreadsheet or a zip archive; save the sheet as CSV, or unpack it"},
    MagicBytes{0, "\xD0\xCF\x11\xE0",
               "a spreadsheet or other Office document; save the sheet as CSV"},
    MagicBytes{4, "1AY&SY", "compressed with bzip2; unpack it first"},
    MagicBytes{0, "\xFD\x37zXZ", "compressed with xz; unpack it first"},
    MagicBytes{0, "\x28\xB5\x2F\xFD", "compressed with zstd; unpack it first"},
    MagicBytes{0, "\x1F\x8B", "gzipped more than once; unpack it first"},
    MagicBytes{257, "ustar\0"sv, "a tar archive; unpack it first"},
    MagicBytes{257, "ustar  \0"sv, "a tar archive; unpack it first"},
    MagicBytes{0, "MATLAB 5.0 MAT", mat_file},
    MagicBytes{0, "MATLAB 7.3 MAT", mat_file},
    MagicBytes{0, "\x93NUMPY", "a NumPy array; save it with numpy.savetxt"}};

std::string marked_encoding(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF")) return "UTF-16BE";
  return "";
}

/// Detects UTF-16 or UTF-32 by its byte-order mark, or UTF-16 by where its zero bytes fall.
std::string wide_encoding(std::string_view bytes) {
  if (std::string marked = marked_encoding(bytes); !marked.empty()) return marked;
  const std::size_t units = std::min<std::size_t>(bytes.size() / 2, 2048);
  std::size_t little = 0;
  std::size_t big = 0;
  for (std::size_t unit = 0; unit < units; ++unit) {
    const bool first_zero = bytes[2 * unit] == 0;
    const bool second_zero = bytes[2 * unit + 1] == 0;
    if (first_zero && second_zero) return "";
    little += second_zero ? 1 : 0;
    big += first_zero ? 1 : 0;
  }
  if (little > 4 * big && 8 * little > units) return "UTF-16LE";
  if (big > 4 * little && 8 * big > units) return "UTF-16BE";
  return "";
}

/// The encoding that an XML declaration names. Empty for UTF, whose form the bytes tell better.
std::string declared_encoding(std::string_view bytes) {
  if (!bytes.starts_with("<?xml")) return "";
  const std::string_view declaration = bytes.substr(0, bytes.substr(0, 200).find("?>"));
  const std::size_t open = declaration.find_first_of("\"'", declaration.find("encoding"));
  if (open == std::string_view::npos) return "";
  const std::size_t close = declaration.find_first_of("\"'/", open + 1);
  const std::string name(declaration.substr(open + 1, close - open - 1));
  return name.starts_with("utf") || name.starts_with("UTF") ? "" : name;
}

/// The number of the text's last line, whichever kind of line end it uses.
std::size_t line_at_end(std::string_view text) {
  return 1 + std::max(std::ranges::count(text, '\n'), std::ranges::count(text, '\r'));
}

class Converter {
 public:
  explicit Converter(const std::string& encoding) {
    // After a "/" iconv takes options, such as to drop what it cannot convert.
    if (encoding.empty() || encoding.find_first_of("/\0"sv) != encoding.npos) return;
    iconv_t handle = iconv_open("UTF-8", encoding.c_str());
    if (reinterpret_cast<std::intptr_t>(handle) != -1) handle_.reset(handle);
  }

  bool known() const { return handle_ != nullptr; }

  /// Appends the decoded bytes. Returns the rest, from the first byte that cannot be decoded.
  std::string_view append_to(std::string& text, std::string_view bytes) {
    char* in = const_cast<char*>(bytes.data());
    std::size_t in_left = bytes.size();
    for (bool failed = false; in_left > 0 && !failed;) failed = !step(text, &in, &in_left);
    // Some encodings hold a letter back, in case an accent follows.
    step(text, nullptr, nullptr);
    return {in, in_left};
  }

 private:
  bool step(std::string& text, char** in, std::size_t* in_left) {
    char* out = block_.data();
    std::size_t out_left = block_.size();
    const bool fine =
        iconv(handle_.get(), in, in_left, &out, &out_left) != SIZE_MAX || errno == E2BIG;
    text.append(block_.data(), out);
    return fine;
  }

  std::unique_ptr<void, int (*)(iconv_t)> handle_{nullptr, iconv_close};
  std::array<char, 4096> block_{};
};

std::string converted(std::string_view bytes, const std::string& encoding,
                      const std::string& source) {
  Converter converter(encoding);
  if (!converter.known()) {
    refuse_at({source, 1}, "the encoding {} is unknown; save the file as UTF-8", excerpt(encoding));
  }
  std::string text;
  if (const std::string_view rest = converter.append_to(text, bytes); !rest.empty()) {
    refuse_at({source, line_at_end(text)},
              "the file is taken as {} text, but byte 0x{:02X} here is not", encoding,
              static_cast<unsigned char>(rest.front()));
  }
  return text;
}

/// How well some bytes pass for UTF-8.
struct Utf8Survey {
  explicit Utf8Survey(std::string_view bytes) {
    for (std::size_t at = 0; at < bytes.size(); ++at) {
      if (static_cast<unsigned char>(bytes[at]) < 0x80) continue;
      const std::size_t length = utf8_length(bytes.substr(at));
      if (length == 0) {
        if (++stray_bytes == 1) first_stray = at;
        continue;
      }
      ++characters;
      // In a Western code page these would be "Ã©" and "â€™", which nobody writes.
      has_sure_utf8 = has_sure_utf8 || bytes[at] == '\xC3' || bytes[at] == '\xE2' ||
                      bytes.substr(at, 3) == utf8_mark;
      at += length - 1;
    }
  }

  /// Whether part of the text is real UTF-8, as when the rows of two programs were joined.
  bool mixed() const { return has_sure_utf8 || characters >= stray_bytes; }

  std::size_t characters = 0;
  std::size_t stray_bytes = 0;
  std::size_t first_stray = 0;
  bool has_sure_utf8 = false;
};

/// Decodes byte by byte, so that a name comes out the same in UTF-8 rows and in the others.
std::string from_western(std::string_view bytes, const std::string& encoding, bool keep_utf8) {
  Converter converter(encoding);
  std::array<std::string, 128> letters;
  for (std::size_t index = 0; index < letters.size(); ++index) {
    const std::string byte(1, static_cast<char>(0x80 + index));
    // Windows passes the five bytes that its code page lacks on as they are.
    if (!converter.known() || !converter.append_to(letters[index], byte).empty()) {
      letters[index] = utf8_of(0x80 + index);
    }
  }
  std::string text;
  text.reserve(bytes.size());
  while (!bytes.empty()) {
    const auto byte = static_cast<unsigned char>(bytes.front());
    const std::size_t kept = byte < 0x80 ? 1 : keep_utf8 ? utf8_length(bytes) : 0;
    text += kept > 0 ? bytes.substr(0, kept) : letters[byte - 0x80];
    bytes.remove_prefix(std::max<std::size_t>(kept, 1));
  }
  return text;
}

Text from_legacy(std::string_view bytes, const Utf8Survey& survey, const std::string& source,
                 const Encoding& encoding) {
  std::string name = encoding.legacy ? encoding.legacy(bytes) : "";
  if (name.empty()) name = western_code_page;
  const bool western = name == western_code_page || name == "ISO-8859-1";
  const bool mixed = western && survey.mixed();
  const Origin origin{source, line_at_end(bytes.substr(0, survey.first_stray))};
  return {
      western ? from_western(bytes, name, mixed) : converted(bytes, name, source),
      origin.says(fmt::format("byte 0x{:02X} is not UTF-8, so {} read as {}{}",
                              static_cast<unsigned char>(bytes[survey.first_stray]),
                              mixed ? "such bytes are" : "the file is", name,
                              western ? "; topology.encoding (--encoding) names another" : ""))};
}

Text in_utf8(std::string bytes, const std::string& source, const Encoding& encoding) {
  const bool marked = bytes.starts_with(utf8_mark) || !marked_encoding(bytes).empty();
  if (!encoding.stated.empty() && !marked) {
    Text text{converted(bytes, encoding.stated, source)};
    if (text.content != bytes && bytes.find_first_of("\0\x1B"sv) == bytes.npos &&
        Utf8Survey(bytes).stray_bytes == 0) {
      text.note = Origin{source}.says(
          fmt::format("read as {}, as told, though it looks like UTF-8", encoding.stated));
    }
    return text;
  }
  std::string name = wide_encoding(bytes);
  if (name.empty()) name = declared_encoding(bytes);
  Text text;
  if (!name.empty()) {
    text.content = converted(bytes, name, source);
  } else if (const Utf8Survey survey(bytes); survey.stray_bytes > 0) {
    return from_legacy(bytes, survey, source, encoding);
  } else {
    text.content = std::move(bytes);
  }
  if (!encoding.stated.empty() && !lower_case(encoding.stated).starts_with("utf")) {
    text.note = Origin{source}.says(
        fmt::format("a byte-order mark says that this is Unicode, not {}", encoding.stated));
  }
  return text;
}

[[noreturn]] void refuse_control(unsigned char byte, const Origin& origin) {
  throw InputError(origin, byte == 0x1B ? "this line holds a terminal's colour code; remove it"
                                        : fmt::format("this is binary data, not text: the line "
                                                      "holds the control character 0x{:02X}",
                                                      byte));
}

/// BRITE's C++ version writes the terminators of its strings into its heading.
void blank_brite_terminators(std::string& text) {
  if (!text.starts_with("Topology:")) return;
  const std::size_t end = std::string_view(text).substr(0, 4096).find("\nNodes:");
  if (end != text.npos) std::replace(text.begin(), text.begin() + end, '\0', ' ');
}

/// Refuses control characters and, in place, drops byte-order marks and unifies line ends.
void tidy_utf8(std::string& text, const std::string& source) {
  if (text.ends_with('\x1A')) text.pop_back();  // DOS's end of file
  const std::string_view all = text;
  char* out = text.data();
  for (std::size_t at = 0; at < all.size();) {
    const auto byte = static_cast<unsigned char>(all[at]);
    if (byte == 0xEF && all.substr(at, 3) == utf8_mark) {
      at += utf8_mark.size();  // also in the middle, where files were joined
    } else if ((byte >= ' ' && byte != 0x7F) || (byte >= '\t' && byte < '\r')) {
      *out++ = all[at++];
    } else if (byte == '\r') {
      // "\r\r\n" is what a CSV writer leaves in a file opened in text mode on Windows.
      at += all.substr(at, 3) == "\r\r\n" ? 3 : all.substr(at, 2) == "\r\n" ? 2 : 1;
      *out++ = '\n';
    } else {
      refuse_control(byte, {source, line_at_end({text.data(), out})});
    }
  }
  text.resize(out - text.data());
}

/// Text copied from a README or a chat comes between two lines of ```. They become empty lines.
void drop_code_fence(std::string& text) {
  const std::string_view whole = trimmed(text);
  if (!whole.starts_with("```") || !whole.ends_with("\n```")) return;
  const std::string_view first = trimmed(whole.substr(0, whole.find('\n')));
  if (first.find_first_of(" \t,;|") != first.npos) return;
  const std::size_t start = whole.data() - text.data();
  text.resize(start + whole.size() - 3);
  text.erase(start, first.size());
}

}  // namespace

bool is_known_encoding(const std::string& name) { return Converter(name).known(); }

void refuse_binary(std::string_view start, const std::string& source, const Encoding& encoding) {
  const auto refuse = [&](std::string_view advice) {
    refuse_at({source}, "this is not text but {}", advice);
  };
  for (const MagicBytes& signature : binary_signatures) {
    if (start.substr(std::min(signature.offset, start.size())).starts_with(signature.bytes)) {
      refuse(signature.advice);
    }
  }
  start = start.substr(0, 4096);
  // A few zeros are refused later, at their line.
  if (std::ranges::count(start, '\0') < 10 || !wide_encoding(start).empty()) return;
  if (lower_case(source).ends_with(".mat")) refuse(mat_file);
  if (encoding.stated.empty()) refuse_at({source}, "this is binary data, not text");
}

Text to_plain_utf8(std::string bytes, const std::string& source, const Encoding& encoding) {
  refuse_binary(bytes, source, encoding);
  Text text = in_utf8(std::move(bytes), source, encoding);
  blank_brite_terminators(text.content);
  tidy_utf8(text.content, source);
  drop_code_fence(text.content);
  return text;
}

}  // namespace rewire::formats
