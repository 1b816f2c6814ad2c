# shoplab_embed(TARGET FUNCTION PATTERN...)
#
# Compiles the text files that match the patterns into TARGET, where
# `std::span<const Document> shoplab::embedded::FUNCTION()` gives them in order of name.
function(shoplab_embed target function)
  file(GLOB files CONFIGURE_DEPENDS ${ARGN})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${files})
  set(documents "")
  foreach(file IN LISTS files)
    get_filename_component(name "${file}" NAME_WLE)
    file(RELATIVE_PATH path ${PROJECT_SOURCE_DIR} "${file}")
    file(READ "${file}" text)
    string(APPEND documents "      {\"${name}\", \"${path}\", R\"embedded(${text})embedded\"},\n")
  endforeach()
  set(source ${PROJECT_BINARY_DIR}/embedded/${function}.cpp)
  configure_file(${PROJECT_SOURCE_DIR}/cmake/embedded.cpp.in ${source} @ONLY)
  target_sources(${target} PRIVATE ${source})
endfunction()
