cmake_minimum_required(VERSION 3.21)
project(steer LANGUAGES CXX)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release)
endif()
if(NOT TARGET rewire::run)
  find_package(rewire 1 REQUIRED)
endif()

add_executable(steer steer.cpp)
target_link_libraries(steer PRIVATE rewire::run)
