rewire_tests(scenarios nlohmann_json::nlohmann_json)
add_dependencies(test_scenarios rewire)
