add_executable(bench_lambda2 lambda2.cpp)
target_link_libraries(bench_lambda2 PRIVATE rewire::analysis)

add_executable(bench_textbook textbook.cpp)
target_link_libraries(bench_textbook PRIVATE PkgConfig::SimGrid)
