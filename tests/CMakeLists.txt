# The plain versions that the fast kernels must equal. The benchmarks time them too, so they are
# optimised like the product.
file(GLOB plain_sources CONFIGURE_DEPENDS plain/*.cpp)
add_library(shoplab_plain STATIC ${plain_sources})
target_include_directories(shoplab_plain PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(shoplab_plain PUBLIC shoplab::methods)
target_compile_options(shoplab_plain PRIVATE -ffp-contract=off)

if(NOT SHOPLAB_TESTS)
  return()
endif()

find_package(GTest REQUIRED)
include(GoogleTest)

file(GLOB_RECURSE test_sources CONFIGURE_DEPENDS *_test.cpp support/*.cpp)
add_executable(shoplab_tests ${test_sources})
# A unit for each folder, so that an edit does not compile them all.
set_target_properties(shoplab_tests PROPERTIES UNITY_BUILD_MODE GROUP)
foreach(source IN LISTS test_sources)
  cmake_path(GET source PARENT_PATH folder)
  cmake_path(GET folder FILENAME folder)
  set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${folder})
endforeach()
target_link_libraries(shoplab_tests PRIVATE
  shoplab::cli shoplab::formats shoplab::generators shoplab::process shoplab::programs shoplab::report
  shoplab::runner shoplab_plain PkgConfig::highway PkgConfig::zip GTest::gtest_main)
# Optimising the tests themselves takes longer than it saves.
target_compile_options(shoplab_tests PRIVATE $<$<CONFIG:Release>:-O0>)
target_compile_definitions(shoplab_tests PRIVATE
  SHOPLAB_PROGRAM="$<TARGET_FILE:shoplab>" SHOPLAB_SOURCE="${PROJECT_SOURCE_DIR}")
add_dependencies(shoplab_tests shoplab)
set(timeout 600)
if(CMAKE_CXX_FLAGS MATCHES sanitize)
  set(timeout 3000)  # the enumerations take over ten times as long
endif()
gtest_discover_tests(shoplab_tests DISCOVERY_MODE PRE_TEST PROPERTIES TIMEOUT ${timeout})

# Each of these says why, and counts as skipped, where the machine lacks what it needs.
set(system ${CMAKE_CURRENT_SOURCE_DIR}/system)
add_test(NAME System.Slurm COMMAND bash ${system}/slurm_test.sh $<TARGET_FILE:shoplab>)
add_test(NAME System.Pins COMMAND bash ${system}/pins_test.sh ${PROJECT_SOURCE_DIR})
find_program(system_python python3 HINTS /usr/bin)
if(system_python)
  add_test(NAME System.Schema
           COMMAND ${system_python} ${system}/schema_test.py $<TARGET_FILE:shoplab> ${PROJECT_SOURCE_DIR})
  add_test(NAME System.Serve COMMAND ${system_python} ${system}/serve_test.py $<TARGET_FILE:shoplab>)
endif()
# These load the library into a user's program or into Python, which have no sanitizer.
if(NOT CMAKE_CXX_FLAGS MATCHES sanitize)
  add_test(NAME System.Install COMMAND bash ${system}/install_test.sh ${PROJECT_BINARY_DIR})
  if(system_python)
    add_test(NAME System.Docs COMMAND ${system_python} ${system}/docs_test.py ${PROJECT_BINARY_DIR} ${PROJECT_SOURCE_DIR})
    add_test(NAME System.Python
             COMMAND ${system_python} ${system}/python_test.py $<TARGET_FILE:shoplab> ${PROJECT_SOURCE_DIR})
    add_test(NAME System.Package COMMAND bash ${system}/package_test.sh ${system_python} $<TARGET_FILE:shoplab>)
  endif()
endif()
get_directory_property(system_tests TESTS)
set_tests_properties(${system_tests} PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 600)

# CI builds these two against the installed library. Here they are known to clang-tidy too.
configure_file(${PROJECT_SOURCE_DIR}/tools/cli/shoplab.hpp
               ${PROJECT_BINARY_DIR}/include/example/shoplab/shoplab.hpp COPYONLY)
foreach(source ${PROJECT_SOURCE_DIR}/examples/library/mylab.cpp ${system}/written_for_0_3.cpp)
  cmake_path(GET source STEM name)
  add_executable(${name} EXCLUDE_FROM_ALL ${source})
  target_include_directories(${name} PRIVATE ${PROJECT_BINARY_DIR}/include/example)
  target_link_libraries(${name} PRIVATE shoplab::cli)
endforeach()
