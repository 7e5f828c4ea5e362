rewire_tests(platform rewire::platform ZLIB::ZLIB)
