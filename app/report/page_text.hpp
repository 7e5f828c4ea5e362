#pragma once

#include <string_view>

namespace rewire::app::report {

/// The page around its JSON data. embed_page.cmake makes the definitions from page/.
extern const std::string_view page_before_data;
extern const std::string_view page_after_data;

}  // namespace rewire::app::report
