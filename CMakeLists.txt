cmake_minimum_required(VERSION 3.21)
project(rewire VERSION 1.2.0 LANGUAGES CXX
        DESCRIPTION "Simulator of networks that rewire themselves to stay well connected")

option(REWIRE_WERROR "Treat compiler warnings as errors" OFF)
option(REWIRE_TESTS "Build the tests and benchmarks" OFF)
option(REWIRE_WHOLE_LAYERS "In a unity build, make one unit of each layer, not of each folder" OFF)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release)
endif()
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow $<$<BOOL:${REWIRE_WERROR}>:-Werror>)

find_program(REWIRE_CCACHE ccache)
if(REWIRE_CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  # With these two settings, checkouts in different folders share their results.
  set(CMAKE_CXX_COMPILER_LAUNCHER env CCACHE_BASEDIR=${PROJECT_SOURCE_DIR} CCACHE_NOHASHDIR=1
                                  ${REWIRE_CCACHE})
endif()

include(GNUInstallDirs)
include(cmake/Dependencies.cmake)
include(cmake/Layer.cmake)

foreach(layer protocols analysis formats platform agents run app)
  add_subdirectory(${layer})
endforeach()
include(cmake/Install.cmake)

if(REWIRE_TESTS)
  enable_testing()
  add_subdirectory(tests)
  add_subdirectory(bench)
  # Here they are only compiled and linted. Tests build them against the installed library.
  add_subdirectory(examples/flipper)
  add_subdirectory(examples/rumour)
  add_subdirectory(examples/steer)
endif()
