rewire_layer(platform)
target_link_libraries(rewire_platform PUBLIC rewire::analysis rewire::protocols
                      PRIVATE PkgConfig::SimGrid PkgConfig::igraph fmt::fmt ZLIB::ZLIB)
