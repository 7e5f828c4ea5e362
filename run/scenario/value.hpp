#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "formats/input_error.hpp"

namespace rewire {

struct Value;
struct Entry;
using List = std::vector<Value>;
/// The entries are in the order of the file.
using Table = std::vector<Entry>;

/// A TOML value that knows where the user wrote it.
struct Value {
  std::variant<bool, std::int64_t, double, std::string, List, Table> data;
  Origin origin = {};

  /// Null if it is of another type.
  template <class Type>
  const Type* as() const {
    return std::get_if<Type>(&data);
  }
  template <class Type>
  Type* as() {
    return std::get_if<Type>(&data);
  }
};

/// `a.b = 1` is an entry "a" that holds a table; `"a.b" = 1` is an entry "a.b".
struct Entry {
  std::string key;
  Value value;
};

/// Null if the table has no such key.
const Value* find(const Table& table, std::string_view key);
Value* find(Table& table, std::string_view key);

struct TomlFile {
  Table document;
  /// Says how the file was read, if it is not Unicode.
  std::string encoding_note;
};

/// Reads a TOML file, with no regard to what it means. One that is not Unicode is read in the
/// `legacy_encoding`, or else as Windows-1252. Throws InputError.
TomlFile read_toml(const std::filesystem::path& path, const std::string& legacy_encoding = "");

/// Errors call the text by the name `source`. Throws InputError.
Table parse_toml(std::string_view document, const std::string& source);

/// A value from the command line: TOML, where text needs no quotes, as in `[5ms, 80ms]`.
Value parse_value(std::string_view text, const Origin& origin);

/// TOML on one line. parse_value reads it back.
std::string to_toml(const Value& value);

/// A whole TOML file, with a section for each table and for each item of a list of tables.
std::string to_toml_document(const Table& document);

}  // namespace rewire
