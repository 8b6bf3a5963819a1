# Joins files of page/. A change to one configures the build again.
function(punctual_read_page variable)
  set(joined "")
  foreach(name IN LISTS ARGN)
    file(READ page/${name} text)
    string(APPEND joined "${text}")
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS page/${name})
  endforeach()
  # A browser hashes the text after it has made the line ends plain.
  string(REPLACE "\r" "" joined "${joined}")
  string(SHA256 hash "${joined}")
  set(${variable} "${joined}" PARENT_SCOPE)
  set(${variable}_hash ${hash} PARENT_SCOPE)
endfunction()

punctual_read_page(html page.html)
punctual_read_page(style page.css)
punctual_read_page(script
  elements.js clock.js axes.js summary.js slider.js curve.js lanes.js map.js arcs.js table.js
  calibration.js main.js)

set(page_files ${PROJECT_BINARY_DIR}/generated/page_files.cc)
configure_file(page_files.cc.in ${page_files} @ONLY)
set_source_files_properties(${page_files} TARGET_DIRECTORY punctual_cli
  PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

target_sources(punctual_cli PRIVATE coordinates.cc lanes.cc report.cc
  side_calls.cc table_view.cc view_json.cc ${page_files})
