find_package(nlohmann_json 3 REQUIRED)

rewire_layer(run)
target_link_libraries(rewire_run PUBLIC rewire::agents
                      PRIVATE fmt::fmt tomlplusplus::tomlplusplus
                              $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
target_compile_definitions(rewire_run PUBLIC $<BUILD_INTERFACE:REWIRE_VERSION="${PROJECT_VERSION}">)
