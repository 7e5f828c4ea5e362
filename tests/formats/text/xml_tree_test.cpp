#include "formats/text/xml_tree.hpp"

#include <doctest/doctest.h>

#include "formats/input_error.hpp"

namespace rewire::test {
namespace {

std::string rewritten_xml(const std::string& text) {
  return xml_text(formats::read_xml_tree(text, "x.xml"));
}

std::string nested_xml(std::size_t depth) {
  return depth == 0 ? "" : "<a>" + nested_xml(depth - 1) + "</a>";
}

TEST_CASE("an XML tree keeps its prefixes and lines, and expands the document's own entities") {
  CHECK(rewritten_xml("<?xml version='1.0'\n?><!DOCTYPE a [<!ENTITY e '1&#38;#60;2'>]>\n"
                      "<p:a><!-- \n --><b c='&e;'/>\n</p:a>") ==
        "\n\n<p:a>\n<b c=\"1&#60;2\"></b>\n</p:a>\n");
  CHECK(rewritten_xml(nested_xml(200)) == nested_xml(200) + "\n");
}

TEST_CASE("an XML tree refuses other files, unknown entities and deep nesting, with the line") {
  for (const auto& fault : std::vector<std::pair<std::string, std::string>>{
           {"<!DOCTYPE a [<!ENTITY e SYSTEM 'b.xml'>]>\n<a>&e;</a>",
            "x.xml:2: an entity cannot bring in another file"},
           {"<!DOCTYPE a SYSTEM 'a.dtd'>\n<a>&e;</a>",
            "x.xml:2: this is not valid XML: undefined entity"},
           {"<a>\n<b>\n", "x.xml:3: the <b> of line 2 is not closed"},
           {nested_xml(201), "x.xml:1: the elements are nested too deeply"}}) {
    CHECK_THROWS_WITH_AS(rewritten_xml(fault.first), fault.second.c_str(), InputError);
  }
}

}  // namespace
}  // namespace rewire::test
