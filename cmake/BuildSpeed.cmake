# Most of a file's compile time goes into headers and templates that its neighbours have too. So the
# files of a target are compiled as one unit, and names in their unnamed namespaces must differ.
# tools/lint turns this off, and so shows that each file compiles alone.
option(CMAKE_UNITY_BUILD "Compile the files of each target as one unit" ON)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)

option(SHOPLAB_CCACHE "Use ccache where it is installed" ON)
find_program(ccache_program ccache)
if(SHOPLAB_CCACHE AND ccache_program AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  # Without this, it caches nothing that has a precompiled header.
  set(CMAKE_CXX_COMPILER_LAUNCHER env CCACHE_SLOPPINESS=pch_defines,time_macros ${ccache_program})
endif()

# GCC spends a tenth of its time on such a unit in collecting garbage, to save a quarter of the memory.
add_compile_options($<$<CXX_COMPILER_ID:GNU>:--param=ggc-min-heapsize=1000000>)

# shoplab_tune_unit(TARGET)
#
# Suits GCC's -O3 to one large unit. Other builds go without, since clang-tidy refuses these options.
function(shoplab_tune_unit target)
  if(NOT CMAKE_UNITY_BUILD OR NOT CMAKE_CXX_COMPILER_ID STREQUAL GNU)
    return()
  endif()
  # GCC stops inlining once a unit has grown by 40%, which here halves some speeds.
  target_compile_options(${target} PRIVATE --param=inline-unit-growth=400)
  # These passes lengthen the build, and speed up none of the benchmarks.
  target_compile_options(${target} PRIVATE -fno-ipa-cp-clone -fno-split-paths -fno-tree-partial-pre
    -fno-predictive-commoning -fno-tree-loop-distribution -fno-loop-interchange -fno-loop-unroll-and-jam
    -fno-gcse-after-reload -fno-schedule-insns2 -fno-tree-slp-vectorize)
endfunction()

# shoplab_unite_simd(TARGET SOURCE...)
#
# Highway includes a unit once for each instruction set, so the sources that dispatch on it are a
# second unit of the target.
function(shoplab_unite_simd target)
  set(unit ${CMAKE_CURRENT_BINARY_DIR}/${target}_simd.cpp)
  set(includes "")
  foreach(source IN LISTS ARGN)
    file(STRINGS ${source} dispatches REGEX "hwy/foreach_target.h" LIMIT_COUNT 1)
    if(dispatches AND CMAKE_UNITY_BUILD)
      set_source_files_properties(${source} PROPERTIES HEADER_FILE_ONLY ON)
      string(APPEND includes "#include \"${source}\"\n")
    endif()
  endforeach()
  if(includes)
    configure_file(${PROJECT_SOURCE_DIR}/cmake/simd_unit.cpp.in ${unit} @ONLY)
    set_source_files_properties(${unit} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON SKIP_PRECOMPILE_HEADERS ON)
    target_sources(${target} PRIVATE ${unit})
  endif()
endfunction()

# Checking each format string takes a twentieth of the time. tools/lint does that.
if(CMAKE_UNITY_BUILD)
  add_compile_definitions(FMT_CONSTEVAL=)
endif()

# shoplab_share_headers(TARGET LEVEL)
#
# Parses the standard library and fmt once for all targets of one level of optimisation. The levels
# cannot share that, since GCC takes over the options with which a header was precompiled.
function(shoplab_share_headers target level)
  if(NOT CMAKE_UNITY_BUILD OR NOT CMAKE_CXX_COMPILER_ID STREQUAL GNU)
    return()
  endif()
  set(headers shoplab_headers_${level})
  if(NOT TARGET ${headers})
    file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/headers.cpp CONTENT "")
    add_library(${headers} OBJECT ${PROJECT_BINARY_DIR}/headers.cpp)
    shoplab_compile_at(${headers} ${level})
    target_link_libraries(${headers} PRIVATE fmt::fmt)
    target_precompile_headers(${headers} PRIVATE
      <algorithm> <cmath> <filesystem> <functional> <map> <memory> <numeric> <optional> <ranges> <set>
      <span> <variant> <fmt/format.h>)
  endif()
  target_precompile_headers(${target} REUSE_FROM ${headers})
endfunction()
