# Under CMAKE_UNITY_BUILD each folder is compiled as one unit, which halves a build from scratch.
function(rewire_unite_by_folder target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
  foreach(source ${ARGN})
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(GET folder FILENAME folder)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${folder})
  endforeach()
endfunction()

# All of the target is one unit, so that its headers are read once.
function(rewire_unite_whole target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE BATCH UNITY_BUILD_BATCH_SIZE 0)
endfunction()

# A user's program includes <rewire/protocols/...> and the like, as they are installed.
# These links serve one that is built with the project. The project's own code never uses them.
set(as_installed ${PROJECT_BINARY_DIR}/as-installed)
file(MAKE_DIRECTORY ${as_installed}/rewire)
foreach(folder protocols formats run app)
  file(CREATE_LINK ${PROJECT_SOURCE_DIR}/${folder} ${as_installed}/rewire/${folder} SYMBOLIC)
endforeach()

# Makes the library rewire::<name> from the sources of the current folder.
function(rewire_layer name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")

  add_library(rewire_${name} STATIC ${sources})
  add_library(rewire::${name} ALIAS rewire_${name})
  if(REWIRE_WHOLE_LAYERS)
    rewire_unite_whole(rewire_${name})
  else()
    rewire_unite_by_folder(rewire_${name} ${sources})
  endif()
  set_target_properties(rewire_${name} PROPERTIES EXPORT_NAME ${name})
  target_compile_features(rewire_${name} PUBLIC cxx_std_20)
  target_include_directories(rewire_${name} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>
                             INTERFACE $<BUILD_INTERFACE:${as_installed}>
                                       $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
  install(TARGETS rewire_${name} EXPORT rewire)
endfunction()
