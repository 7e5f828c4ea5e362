#pragma once

#include <functional>
#include <string>
#include <string_view>

namespace rewire::formats {

inline constexpr std::string_view western_code_page = "Windows-1252";

/// What is known of a file's encoding, in iconv's names. A byte-order mark overrules all of it.
struct Encoding {
  /// The encoding that the user gave for this file, or empty.
  std::string stated = {};
  /// Names the encoding of bytes that are not Unicode and declare none; by default Windows-1252.
  std::function<std::string(std::string_view bytes)> legacy = {};
};

struct Text {
  /// UTF-8 with "\n" line ends and no byte-order mark.
  std::string content;
  /// A note for the user, with file and line, if the encoding had to be assumed.
  std::string note = {};
};

bool is_known_encoding(const std::string& name);

/// Throws InputError if bytes that start like this cannot be text.
void refuse_binary(std::string_view start, const std::string& source, const Encoding& encoding);

/// Decodes the bytes of a file. Throws InputError.
Text to_plain_utf8(std::string bytes, const std::string& source, const Encoding& encoding);

}  // namespace rewire::formats
