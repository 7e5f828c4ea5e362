rewire_tests(promises rewire::formats nlohmann_json::nlohmann_json)
add_dependencies(test_promises rewire)

# Here the users' programs are only compiled and linted. A test builds them against a fresh install.
file(GLOB programs CONFIGURE_DEPENDS released/*/protocol/mine.cpp)
add_library(released_protocol OBJECT ${programs})
set_target_properties(released_protocol PROPERTIES UNITY_BUILD OFF)
target_link_libraries(released_protocol PRIVATE rewire::app)
target_compile_options(released_protocol PRIVATE -O0)
