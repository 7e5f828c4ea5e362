rewire_tests(report rewire::app nlohmann_json::nlohmann_json)
add_dependencies(test_report rewire)

# Debian's Selenium is installed for the system's Python, which need not be the first in PATH.
find_program(REWIRE_PYTHON python3 HINTS /usr/bin)
if(REWIRE_PYTHON)
  add_test(NAME "report: the pages work in Chromium"
           COMMAND ${REWIRE_PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/browser_test.py
                   $<TARGET_FILE:rewire>)
  set_tests_properties("report: the pages work in Chromium"
                       PROPERTIES SKIP_REGULAR_EXPRESSION "SKIPPED:" TIMEOUT 600)
endif()
