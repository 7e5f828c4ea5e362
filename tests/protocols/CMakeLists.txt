rewire_tests(protocols rewire::protocols)
