#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace rewire::formats {

/// An element with all that it holds, and the lines on which it stands in its file.
struct XmlElement {
  std::string name;
  std::vector<std::pair<std::string, std::string>> attributes;
  std::vector<XmlElement> children;
  /// The text between the tags, which starts on `text_line`. It is empty if it was all blank.
  std::string text;
  std::size_t line = 0;
  std::size_t text_line = 0;
  std::size_t end_line = 0;

  /// Returns an empty value if the element has no such attribute.
  std::string_view get(std::string_view attribute) const;
  void set(std::string_view attribute, std::string value);
  /// Removes the attribute, and returns its value.
  std::string take(std::string_view attribute);
  /// Visits this element, and then all its descendants.
  void for_each(const std::function<void(XmlElement&)>& visit);
};

/// Returns the root of a document, which is read by the strict rules. Throws InputError.
XmlElement read_xml_tree(std::string_view text, const std::string& source);

/// Writes a tree without a prolog or comments. Each tag is on the line that it was read from.
std::string xml_text(const XmlElement& root);

}  // namespace rewire::formats
