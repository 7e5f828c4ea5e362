add_executable(bench_lambda2 lambda2.cpp)
target_link_libraries(bench_lambda2 PRIVATE rewire::analysis)
