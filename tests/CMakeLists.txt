find_package(doctest REQUIRED)
find_package(nlohmann_json 3 REQUIRED)
include(doctest)

file(GLOB support CONFIGURE_DEPENDS support/*.cpp)
add_library(test_support STATIC ${support})
set_target_properties(test_support PROPERTIES UNITY_BUILD OFF)
target_compile_options(test_support PRIVATE -O0)
target_link_libraries(test_support PUBLIC doctest::doctest fmt::fmt)
target_include_directories(test_support PUBLIC ${PROJECT_SOURCE_DIR})
target_compile_definitions(test_support PUBLIC DOCTEST_CONFIG_SUPER_FAST_ASSERTS
                           PRIVATE REWIRE_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                                   REWIRE_BINARY_DIR="${PROJECT_BINARY_DIR}")

# Makes test_<name> from the current folder's sources. Each doctest case becomes a CTest test, so
# a case's name must hold no semicolon.
function(rewire_tests name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  list(FILTER sources EXCLUDE REGEX "/tests/promises/released/")
  add_executable(test_${name} ${sources})
  rewire_unite_whole(test_${name})
  target_link_libraries(test_${name} PRIVATE test_support ${ARGN})
  # Tests check behaviour, and compile in half the time without the optimiser.
  target_compile_options(test_${name} PRIVATE -O0)
  doctest_discover_tests(test_${name} TEST_PREFIX "${name}: "
                         PROPERTIES SKIP_REGULAR_EXPRESSION "SKIPPED:" TIMEOUT 600)
endfunction()

file(GLOB folders CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(folder ${folders})
  cmake_path(GET folder PARENT_PATH folder)
  add_subdirectory(${folder})
endforeach()
