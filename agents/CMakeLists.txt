rewire_layer(agents)
target_link_libraries(rewire_agents PUBLIC rewire::platform PRIVATE PkgConfig::SimGrid fmt::fmt)
