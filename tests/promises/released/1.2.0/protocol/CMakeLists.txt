cmake_minimum_required(VERSION 3.21)
project(mine LANGUAGES CXX)

find_package(rewire 1.2 REQUIRED)
add_executable(mine mine.cpp)
target_link_libraries(mine PRIVATE rewire::app rewire::agents rewire::platform rewire::formats
                                   rewire::analysis rewire::protocols)
