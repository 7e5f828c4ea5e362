rewire_tests(protocols rewire::protocols)
# The property tests run millions of steps.
target_compile_options(test_protocols PRIVATE -O1)
