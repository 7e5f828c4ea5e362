rewire_tests(analyze rewire::app nlohmann_json::nlohmann_json)
add_dependencies(test_analyze rewire)
