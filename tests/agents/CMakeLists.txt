rewire_tests(agents rewire::run nlohmann_json::nlohmann_json)
# The linker keeps the first copy of an inline function, which would be a test's unoptimised one.
foreach(library rewire_run rewire_agents rewire_platform rewire_protocols rewire_analysis)
  target_link_options(test_agents PRIVATE
                      "LINKER:--whole-archive,$<TARGET_FILE:${library}>,--no-whole-archive")
endforeach()
