rewire_tests(install nlohmann_json::nlohmann_json)
add_dependencies(test_install rewire)
