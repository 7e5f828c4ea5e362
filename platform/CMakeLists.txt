rewire_layer(platform)
target_link_libraries(rewire_platform PUBLIC rewire::formats rewire::protocols
                      PRIVATE PkgConfig::SimGrid PkgConfig::igraph fmt::fmt)
