rewire_tests(app rewire::app nlohmann_json::nlohmann_json)
add_dependencies(test_app rewire)

# Debian's Python modules are installed for the system's Python, which need not be the first in PATH.
find_program(REWIRE_PYTHON python3 HINTS /usr/bin)
function(rewire_python_test name script)
  if(REWIRE_PYTHON)
    add_test(NAME ${name} COMMAND ${REWIRE_PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/${script}
                                  $<TARGET_FILE:rewire>)
  else()
    add_test(NAME ${name} COMMAND sh -c [[
      if [ "$REWIRE_REQUIRE_TOOLS" = 1 ]; then echo "needs python3"; exit 1; fi
      echo "SKIPPED: needs python3"]])
  endif()
  set_tests_properties(${name} PROPERTIES SKIP_REGULAR_EXPRESSION "SKIPPED:" TIMEOUT 600)
endfunction()

rewire_python_test("app: the pages work in Chromium" report/browser_test.py)
rewire_python_test("app: the figures' files show the results" report/figure_files_test.py)
rewire_python_test("app: a sweep's means are of all its runs" sweep/means_test.py)
rewire_python_test("app: NetworkX gives the same metrics" results/metrics_test.py)
