find_package(nlohmann_json 3 REQUIRED)
pkg_check_modules(utf8proc REQUIRED libutf8proc)

rewire_layer(formats)
target_include_directories(rewire_formats SYSTEM PRIVATE ${utf8proc_INCLUDE_DIRS})
# utf8proc goes by its path, so that the installed package need not find it again.
target_link_libraries(rewire_formats PUBLIC rewire::analysis
                      PRIVATE fmt::fmt ZLIB::ZLIB EXPAT::EXPAT ${utf8proc_LINK_LIBRARIES}
                              $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
