cmake_minimum_required(VERSION 3.21)
project(flipper LANGUAGES CXX)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release)
endif()
if(NOT TARGET rewire::app)
  find_package(rewire 1 REQUIRED)
endif()

add_executable(flipper flipper.cpp)
target_link_libraries(flipper PRIVATE rewire::app)
