#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace rewire::formats {

/// How deeply a graph file may nest its XML elements, or its GML or JSON lists.
inline constexpr std::size_t deepest_nesting = 100;

/// An opening or closing tag. It is valid only during the call that gets it.
struct XmlTag {
  /// The lenient rules drop its namespace prefix.
  std::string_view name;
  /// The root has depth 1.
  std::size_t depth = 0;
  std::size_t line = 0;
  const std::string& source;
  /// An opening tag's attributes: names and values in turn, up to a null.
  const char** attributes = nullptr;
  /// The text between a closing tag and the tag before it.
  std::string_view inner = {};

  /// The accessors throw InputError for a value that holds an entity which was not expanded.
  std::optional<std::string_view> find(std::string_view attribute) const;
  std::string_view operator[](std::string_view attribute) const {
    return find(attribute).value_or("");
  }
  /// Also throws if the attribute is absent or empty.
  std::string_view required(std::string_view attribute) const;
  std::string_view text() const;

  [[noreturn]] void refuse(const std::string& cause) const;
};

class XmlVisitor {
 public:
  virtual ~XmlVisitor() = default;
  virtual void open(const XmlTag& tag) = 0;
  virtual void close(const XmlTag& tag) = 0;
  /// Gets each piece of the text between the tags.
  virtual void characters(std::string_view /*text*/, std::size_t /*line*/) {}
};

enum class XmlRules : std::uint8_t {
  lenient,  ///< Forgives the harmless slips of editing by hand, but refuses to declare entities.
  strict    ///< Follows the standard, and expands the entities that the document itself defines.
};

/// Parses UTF-8 text, whatever encoding it declares, and fetches no other file. Throws InputError.
void read_xml(std::string_view text, const std::string& source, XmlRules rules,
              XmlVisitor& visitor);

/// The name of the first element, without a prefix; empty if the text does not start as XML.
std::string_view xml_root(std::string_view text);

}  // namespace rewire::formats
