rewire_tests(sweep rewire::app)
add_dependencies(test_sweep rewire)
