# Joins the files of page/ and Vega into one HTML text, and compiles that into rewire_app.
# app/CMakeLists.txt includes this file, and the build then runs it as a script.

set(page ${CMAKE_CURRENT_LIST_DIR}/page)
set(node_main ${CMAKE_CURRENT_LIST_DIR}/script/main.js)
# Each may use, as it loads, what those before it define.
set(scripts
    text lists names dom controls colours
    drawing/lettering drawing/library drawing/axes drawing/rulers drawing/datasets
    drawing/arrangement drawing/marks drawing/labels drawing/legend drawing/spec drawing/paper
    drawing/screen save card
    verdict outcome run_curves charts/liars charts/workload traffic spectrum layout replay messages
    run_page study estimates sweep_curves sweep_metric heatmap charts/scatter charts/multiples
    sweep_page charts/catalogue)
list(TRANSFORM scripts REPLACE ".+" "${page}/\\0.js")
set(vega_modules
    util canvas time format loader statistics dataflow scale scenegraph transforms view-transforms
    encode expression event-selector selections functions parser runtime view interpreter)

if(NOT CMAKE_SCRIPT_MODE_FILE)
  find_path(REWIRE_VEGA_DIR vega-view.min.js PATHS /usr/share/javascript/vega REQUIRED
            DOC "The built modules of Vega 5, from the package libjs-vega")
  find_file(REWIRE_VEGA_LICENCE NAMES LICENSE copyright
            PATHS ${REWIRE_VEGA_DIR} /usr/share/doc/libjs-vega NO_DEFAULT_PATH REQUIRED
            DOC "Vega's licence, which every page must carry")
  set(output ${CMAKE_CURRENT_BINARY_DIR}/page_text.cpp)
  add_custom_command(
    OUTPUT ${output}
    COMMAND ${CMAKE_COMMAND} -DREWIRE_VEGA_DIR=${REWIRE_VEGA_DIR}
            -DREWIRE_VEGA_LICENCE=${REWIRE_VEGA_LICENCE} -Doutput=${output}
            -P ${CMAKE_CURRENT_LIST_FILE}
    DEPENDS ${CMAKE_CURRENT_LIST_FILE} ${page}/page.html ${page}/style.css ${scripts}
            ${page}/main.js ${node_main} ${REWIRE_VEGA_DIR}/vega-view.min.js
    COMMENT "Embedding the report's page"
    VERBATIM)
  target_sources(rewire_app PRIVATE ${output})
  set_source_files_properties(${output} PROPERTIES COMPILE_OPTIONS -Wno-overlength-strings)
  return()
endif()

file(READ ${REWIRE_VEGA_LICENCE} licence)
string(REPLACE "\n" "\n// " licence "Vega\n${licence}")
set(all_scripts "'use strict';\n// ${licence}\nconst VEGA_MODULES = {\n")
foreach(module ${vega_modules})
  # Its file has another name than the module.
  string(REPLACE selections selection file ${module})
  file(READ ${REWIRE_VEGA_DIR}/vega-${file}.min.js text)
  string(REPLACE "//# sourceMappingURL=" "// " text "${text}")
  string(APPEND all_scripts "'vega-${module}': (function (exports, module, require) {\n${text}\n}),\n")
endforeach()
string(APPEND all_scripts "};\n")
foreach(script ${scripts})
  file(READ ${script} text)
  string(APPEND all_scripts "\n${text}")
endforeach()
file(READ ${page}/style.css STYLE)
file(READ ${page}/main.js MAIN)
file(READ ${node_main} node_text)
if("${all_scripts}${MAIN}" MATCHES "</script|<!--")
  message(FATAL_ERROR "A script holds \"${CMAKE_MATCH_0}\", so it cannot stand inside the page.")
endif()

# Each of these places ends one string and starts the next.
set(DATA ")page\"sv;\nconst std::string_view page_after_data = R\"page(")
set(SCRIPTS ")page\"sv;\nconst std::string_view page_after_scripts = R\"page(")
file(READ ${page}/page.html html)
string(CONFIGURE "${html}" html @ONLY)
file(WRITE ${output} "#include \"app/report/page_text.hpp\"
namespace rewire::app::report {
using namespace std::string_view_literals;
const std::string_view page_before_data = R\"page(${html})page\"sv;
const std::string_view chart_scripts = R\"page(${all_scripts})page\"sv;
const std::string_view node_main_script = R\"page(${node_text})page\"sv;
}
")
