# Under CMAKE_UNITY_BUILD each folder is compiled as one unit, which halves a build from scratch.
function(rewire_unite_by_folder target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
  foreach(source ${ARGN})
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(GET folder FILENAME folder)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${folder})
  endforeach()
endfunction()

# Makes the library rewire::<name> from the sources of the current folder.
#
# Each layer gets an include root of its own that holds nothing but a link to its folder, so
# "rewire/<layer>/..." is found only by the targets that link to that layer.
function(rewire_layer name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
  set(root ${PROJECT_BINARY_DIR}/include/${name})
  file(MAKE_DIRECTORY ${root}/rewire)
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR} ${root}/rewire/${name} SYMBOLIC)

  add_library(rewire_${name} STATIC ${sources})
  add_library(rewire::${name} ALIAS rewire_${name})
  rewire_unite_by_folder(rewire_${name} ${sources})
  set_target_properties(rewire_${name} PROPERTIES EXPORT_NAME ${name})
  target_compile_features(rewire_${name} PUBLIC cxx_std_20)
  target_include_directories(rewire_${name} PUBLIC $<BUILD_INTERFACE:${root}>
                                                   $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
  install(TARGETS rewire_${name} EXPORT rewire)
endfunction()
