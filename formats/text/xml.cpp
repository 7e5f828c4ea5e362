#include "xml.hpp"

#include <algorithm>
#include <charconv>
#include <cstdint>
#include <exception>
#include <memory>
#include <new>
#include <vector>

#include <expat.h>
#include <fmt/core.h>

#include "formats/input_error.hpp"
#include "words.hpp"

namespace rewire::formats {
namespace {

/// The strict rules allow this much nesting. Their trees are walked by recursion.
constexpr std::size_t deepest_strict_nesting = 200;

/// This Unicode noncharacter stands in for an ampersand that starts none of XML's own references.
constexpr std::string_view stray_ampersand = "\uFDD0";

std::string_view without_prefix(std::string_view name) { return name.substr(name.find(':') + 1); }

bool starts_with_reference(std::string_view text) {
  text = text.substr(0, 16);
  const std::string_view name = text.substr(0, text.find(';') + 1);
  if (!name.starts_with("&#"))
    return is_one_of(name, {"&amp;", "&lt;", "&gt;", "&quot;", "&apos;"});
  const bool hex = name.starts_with("&#x");
  std::uint32_t code = 0;
  const char* end =
      std::from_chars(name.begin() + (hex ? 3 : 2), name.end(), code, hex ? 16 : 10).ptr;
  return *end == ';' && (code >= ' ' || code == '\t' || code == '\n' || code == '\r');
}

/// The text up to and including the first `end` after its opening mark, or else all of it.
std::string_view up_to(std::string_view text, std::string_view end) {
  const std::size_t at = text.find(end, 2);
  return text.substr(0, at == text.npos ? at : at + end.size());
}

/// Removes the harmless slips of files that were edited by hand: dashes in comments, a declaration
/// that is not first, "AT&T" in a remark, text after the last tag. Lines keep their numbers, and
/// Expat never sees a reference to an entity.
std::string forgiven(std::string_view text) {
  const std::size_t end = text.rfind('>');
  if (end != text.npos && text.find('<', end) == text.npos) text = text.substr(0, end + 1);
  std::string plain;
  plain.reserve(text.size());
  const auto skip = [&](std::string_view part) {
    plain.append(std::ranges::count(part, '\n'), '\n');
    text.remove_prefix(part.size());
  };
  const auto keep = [&](std::string_view part) {
    plain += part;
    text.remove_prefix(part.size());
  };
  skip(text.substr(0, text.find('<')));
  while (!text.empty()) {
    if (text.starts_with("<!--") || text.starts_with("<?")) {
      skip(up_to(text, text[1] == '?' ? "?>" : "-->"));
    } else if (text.starts_with("<![CDATA[")) {
      keep(up_to(text, "]]>"));
    } else if (text.starts_with('&') && !starts_with_reference(text)) {
      plain += stray_ampersand;
      text.remove_prefix(1);
    } else {
      const auto is_mark = [](char c) { return c == '<' || c == '&'; };
      keep({text.begin(), std::find_if(text.begin() + 1, text.end(), is_mark)});
    }
  }
  return plain;
}

/// Declares the document standalone, so that an unknown entity is an error and is not left out.
/// Lines keep their numbers.
std::string as_standalone(std::string_view text) {
  std::string prolog = R"(<?xml version="1.0" standalone="yes"?>)";
  const std::size_t start = std::min(text.find_first_not_of(" \t\n"), text.size());
  const std::size_t end = text.find("?>");
  if (!text.substr(start).starts_with("<?xml") || end == text.npos) return prolog.append(text);
  return prolog.append(line_at(text, end) - 1, '\n').append(text.substr(end + 2));
}

std::string_view without_entities(std::string_view value, const XmlTag& tag) {
  const std::size_t at = value.find(stray_ampersand);
  if (at == value.npos) return value;
  const std::string_view after = value.substr(at + stray_ampersand.size());
  const std::string shown =
      fmt::format("{}&{}", value.substr(0, at), after.substr(0, after.find(stray_ampersand)));
  tag.refuse(
      fmt::format("{} holds an unknown entity; write an ampersand as &amp;", excerpt(shown)));
}

class XmlParser {
 public:
  XmlParser(const std::string& source, XmlRules rules, XmlVisitor& visitor)
      : source_(source), strict_(rules == XmlRules::strict), visitor_(visitor) {
    if (!parser_) throw std::bad_alloc();
    XML_SetUserData(parser_.get(), this);
    XML_SetElementHandler(parser_.get(), handler<&XmlParser::open>, handler<&XmlParser::close>);
    XML_SetCharacterDataHandler(parser_.get(), handler<&XmlParser::take_text>);
    // Left to itself, Expat passes over a reference to another file.
    XML_SetExternalEntityRefHandler(parser_.get(), [](auto...) -> int { return XML_STATUS_ERROR; });
    if (strict_) return;
    XML_SetEntityDeclHandler(parser_.get(), handler<&XmlParser::refuse_entity>);
    XML_SetAttlistDeclHandler(parser_.get(), handler<&XmlParser::count_declaration>);
  }

  void parse(std::string_view text) {
    constexpr std::size_t piece_bytes = std::size_t{1} << 25;
    do {
      const std::string_view piece = text.substr(0, piece_bytes);
      text.remove_prefix(piece.size());
      if (XML_Parse(parser_.get(), piece.data(), static_cast<int>(piece.size()), text.empty()) !=
          XML_STATUS_OK) {
        if (failure_) std::rethrow_exception(failure_);
        const XML_Error error = XML_GetErrorCode(parser_.get());
        refuse(strict_ ? strict_cause(error) : lenient_cause(error));
      }
    } while (!text.empty());
  }

 private:
  struct OpenElement {
    std::string name;
    std::size_t line;
  };

  /// An exception must not pass through Expat, which is C.
  template <auto method, class... Arguments>
  static void handler(void* data, Arguments... arguments) {
    auto& self = *static_cast<XmlParser*>(data);
    if (self.failure_) return;
    try {
      (self.*method)(arguments...);
    } catch (...) {
      self.failure_ = std::current_exception();
      XML_StopParser(self.parser_.get(), XML_FALSE);
    }
  }

  // Expat 2.9 deprecates this for a 64-bit twin that earlier versions lack.
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wdeprecated-declarations"
  std::size_t line() const { return XML_GetCurrentLineNumber(parser_.get()); }
#pragma GCC diagnostic pop

  [[noreturn]] void refuse(const std::string& cause) const {
    throw InputError({source_, line()}, cause);
  }

  static std::string expat_cause(XML_Error error) {
    return fmt::format("this is not valid XML: {}", XML_ErrorString(error));
  }

  std::string strict_cause(XML_Error error) const {
    if (error == XML_ERROR_ABORTED) return "the elements are nested too deeply";
    if (error == XML_ERROR_EXTERNAL_ENTITY_HANDLING)
      return "an entity cannot bring in another file";
    const bool unclosed = error == XML_ERROR_NO_ELEMENTS || error == XML_ERROR_TAG_MISMATCH;
    if (!unclosed || open_.empty()) return expat_cause(error);
    return fmt::format("the <{}> of line {} is not closed", open_.back().name, open_.back().line);
  }

  std::string lenient_cause(XML_Error error) const {
    if (error == XML_ERROR_NO_MEMORY) throw std::bad_alloc();
    if (error == XML_ERROR_INVALID_TOKEN) {
      return "this is not valid XML; a value needs straight quotes around it, and &lt; for a <";
    }
    if (open_.empty()) return expat_cause(error);
    const std::string inner = excerpt(open_.back().name);
    if (error == XML_ERROR_TAG_MISMATCH) return "the closing tag does not match " + inner;
    const bool ended = error == XML_ERROR_NO_ELEMENTS || error == XML_ERROR_UNCLOSED_TOKEN ||
                       error == XML_ERROR_UNCLOSED_CDATA_SECTION;
    return ended ? "the file ends inside " + inner + "; it may be cut short" : expat_cause(error);
  }

  XmlTag tag(const char* name, const char** attributes) const {
    return {
        strict_ ? name : without_prefix(name), open_.size(), line(), source_, attributes, text_};
  }

  void open(const char* name, const char** attributes) {
    if (open_.size() == deepest_strict_nesting) XML_StopParser(parser_.get(), XML_FALSE);
    if (open_.size() == deepest_nesting && !strict_) {
      refuse(fmt::format("elements are nested deeper than the limit of {}", deepest_nesting));
    }
    open_.push_back({name, line()});
    text_.clear();
    visitor_.open(tag(name, attributes));
  }

  void close(const char* name) {
    visitor_.close(tag(name, nullptr));
    text_.clear();
    open_.pop_back();
  }

  void take_text(const char* text, int length) {
    text_.append(text, length);
    visitor_.characters(std::string_view(text, length), line());
  }

  void refuse_entity(const char*, int, const char*, int, const char*, const char*, const char*,
                     const char*) {
    refuse("the file declares XML entities, which are never expanded; write them out");
  }

  /// Expat goes through all declared attributes at every element, so many would make it crawl.
  void count_declaration(const char*, const char*, const char*, const char* fallback, int) {
    declared_bytes_ += 16 + (fallback != nullptr ? std::string_view(fallback).size() : 0);
    if (declared_bytes_ > 4096) refuse("the document type declares too many attributes; remove it");
  }

  const std::string& source_;
  bool strict_;
  XmlVisitor& visitor_;
  std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> parser_{XML_ParserCreate("UTF-8"),
                                                                  XML_ParserFree};
  std::vector<OpenElement> open_;
  std::string text_;
  std::size_t declared_bytes_ = 0;
  std::exception_ptr failure_;
};

}  // namespace

std::optional<std::string_view> XmlTag::find(std::string_view attribute) const {
  for (const char** pair = attributes; pair != nullptr && *pair != nullptr; pair += 2) {
    if (pair[0] == attribute) return without_entities(pair[1], *this);
  }
  return std::nullopt;
}

std::string_view XmlTag::required(std::string_view attribute) const {
  const std::string_view value = (*this)[attribute];
  if (value.empty()) refuse(fmt::format("this {} has no {}", name, attribute));
  return value;
}

std::string_view XmlTag::text() const { return without_entities(inner, *this); }

void XmlTag::refuse(const std::string& cause) const { throw InputError({source, line}, cause); }

void read_xml(std::string_view text, const std::string& source, XmlRules rules,
              XmlVisitor& visitor) {
  XmlParser(source, rules, visitor)
      .parse(rules == XmlRules::strict ? as_standalone(text) : forgiven(text));
}

std::string_view xml_root(std::string_view text) {
  text = trimmed(text);
  while (text.starts_with("<?") || text.starts_with("<!")) {
    text.remove_prefix(up_to(text, text.starts_with("<!--") ? "-->" : ">").size());
    text.remove_prefix(std::min(text.find('<'), text.size()));
  }
  if (!text.starts_with('<')) return "";
  return without_prefix(text.substr(1, text.find_first_of(" \t\n/>") - 1));
}

}  // namespace rewire::formats
