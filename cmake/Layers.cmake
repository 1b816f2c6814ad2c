# Compiler settings of the product's own source.
function(shoplab_strict target)
  # Without fused multiply-add, floating-point results are the same on every CPU.
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wconversion -Wno-sign-conversion
                         -ffp-contract=off $<$<BOOL:${SHOPLAB_WERROR}>:-Werror>)
endfunction()

# Those of a layer, which a release build optimises at this level.
function(shoplab_compile_at target level)
  shoplab_strict(${target})
  target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-${level}>)
  if(level STREQUAL O3)
    shoplab_tune_unit(${target})
  endif()
  # The same objects go into the program and into the installed shared library.
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  target_compile_options(${target} PRIVATE -fno-semantic-interposition)
endfunction()

# shoplab_layer(NAME DIRECTORY [HOT|COLD] [PUBLIC library...] [PRIVATE library...])
#
# Builds every source under DIRECTORY as shoplab::NAME, with its headers under "shoplab/NAME/".
# That path exists only for the targets that link the layer, so an include against the direction
# of the layers does not compile. Only a HOT layer is optimised in full: the others spend their time
# in SQLite or in reading files, and compile in half the time without. A COLD one does nothing for
# each run, and is optimised only as far as that shortens the build.
function(shoplab_layer name directory)
  cmake_parse_arguments(PARSE_ARGV 2 arg "HOT;COLD" "" "PUBLIC;PRIVATE")
  get_filename_component(directory ${directory} ABSOLUTE)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${directory}/*.cpp)
  set(includes ${PROJECT_BINARY_DIR}/include/${name})
  file(MAKE_DIRECTORY ${includes}/shoplab)
  file(CREATE_LINK ${directory} ${includes}/shoplab/${name} SYMBOLIC)

  add_library(shoplab_${name} STATIC ${sources})
  add_library(shoplab::${name} ALIAS shoplab_${name})
  target_include_directories(shoplab_${name} PUBLIC ${includes})
  target_link_libraries(shoplab_${name} PUBLIC ${arg_PUBLIC} PRIVATE ${arg_PRIVATE})
  if(arg_HOT)
    shoplab_compile_at(shoplab_${name} O3)
  else()
    set(level O1)
    if(arg_COLD)
      set(level Og)
    endif()
    shoplab_compile_at(shoplab_${name} ${level})
    shoplab_share_headers(shoplab_${name} ${level})
  endif()
  shoplab_unite_simd(shoplab_${name} ${sources})
  set_property(GLOBAL APPEND PROPERTY SHOPLAB_LAYERS shoplab_${name})
endfunction()
