rewire_tests(agents rewire::app nlohmann_json::nlohmann_json)
add_dependencies(test_agents rewire)
