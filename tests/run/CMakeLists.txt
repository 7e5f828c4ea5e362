rewire_tests(run rewire::run nlohmann_json::nlohmann_json)
add_dependencies(test_run rewire)
