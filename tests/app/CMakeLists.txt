rewire_tests(app rewire::app nlohmann_json::nlohmann_json)
add_dependencies(test_app rewire)
