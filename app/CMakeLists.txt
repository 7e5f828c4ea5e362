find_package(CLI11 2 REQUIRED)
find_package(nlohmann_json 3 REQUIRED)

rewire_layer(app)
target_link_libraries(rewire_app PUBLIC rewire::run
                      PRIVATE $<BUILD_INTERFACE:CLI11::CLI11> fmt::fmt
                              $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
include(report/embed_page.cmake)

add_executable(rewire main.cpp)
target_link_libraries(rewire PRIVATE rewire::app)
set_target_properties(rewire PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
