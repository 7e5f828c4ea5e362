rewire_tests(analysis rewire::analysis)
