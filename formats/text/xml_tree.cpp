#include "xml_tree.hpp"

#include "words.hpp"
#include "xml.hpp"

namespace rewire::formats {
namespace {

class TreeReader final : public XmlVisitor {
 public:
  void open(const XmlTag& tag) override {
    XmlElement& element = open_.emplace_back();
    element.name = tag.name;
    element.line = tag.line;
    for (const char** pair = tag.attributes; *pair != nullptr; pair += 2) {
      element.attributes.emplace_back(pair[0], pair[1]);
    }
  }

  void close(const XmlTag& tag) override {
    open_.back().end_line = tag.line;
    open_[tag.depth - 1].children.push_back(std::move(open_.back()));
    open_.pop_back();
  }

  void characters(std::string_view text, std::size_t line) override {
    XmlElement& element = open_.back();
    if (element.text.empty() && trimmed(text).empty()) return;
    if (element.text.empty()) element.text_line = line;
    element.text += text;
  }

  XmlElement take_root() { return std::move(open_.front().children.front()); }

 private:
  /// The open elements by depth. The one at depth 0 stands for the document.
  std::vector<XmlElement> open_{1};
};

std::string xml_escaped(std::string_view value) {
  std::string text;
  for (const char letter : value) {
    const bool special = std::string_view("<>&\"\n").find(letter) != std::string_view::npos;
    text += special ? "&#" + std::to_string(letter) + ';' : std::string(1, letter);
  }
  return text;
}

/// `line` is the line on which `text` ends.
void write_element(const XmlElement& element, std::string& text, std::size_t& line) {
  for (; line < element.line; ++line) text += '\n';
  text += '<' + element.name;
  for (const auto& [name, value] : element.attributes) {
    text += ' ' + name + "=\"" + xml_escaped(value) + '"';
  }
  text += '>' + xml_escaped(element.text);
  for (const XmlElement& child : element.children) write_element(child, text, line);
  for (; line < element.end_line; ++line) text += '\n';
  text += "</" + element.name + '>';
}

}  // namespace

std::string_view XmlElement::get(std::string_view attribute) const {
  for (const auto& [key, value] : attributes) {
    if (key == attribute) return value;
  }
  return {};
}

void XmlElement::set(std::string_view attribute, std::string value) {
  take(attribute);
  attributes.emplace_back(attribute, std::move(value));
}

std::string XmlElement::take(std::string_view attribute) {
  std::string value(get(attribute));
  std::erase_if(attributes, [&](const auto& entry) { return entry.first == attribute; });
  return value;
}

void XmlElement::for_each(const std::function<void(XmlElement&)>& visit) {
  visit(*this);
  for (XmlElement& child : children) child.for_each(visit);
}

XmlElement read_xml_tree(std::string_view text, const std::string& source) {
  TreeReader reader;
  read_xml(text, source, XmlRules::strict, reader);
  return reader.take_root();
}

std::string xml_text(const XmlElement& root) {
  std::string text;
  std::size_t line = 1;
  write_element(root, text, line);
  return text + '\n';
}

}  // namespace rewire::formats
