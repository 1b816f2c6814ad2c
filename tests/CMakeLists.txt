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
target_link_libraries(shoplab_tests PRIVATE
  shoplab::cli shoplab::formats shoplab::generators shoplab::report shoplab::runner shoplab_plain
  PkgConfig::highway GTest::gtest_main)
# Optimising the tests themselves takes longer than it saves.
target_compile_options(shoplab_tests PRIVATE $<$<CONFIG:Release>:-O0>)
target_compile_definitions(shoplab_tests PRIVATE
  SHOPLAB_PROGRAM="$<TARGET_FILE:shoplab>" SHOPLAB_SOURCE="${PROJECT_SOURCE_DIR}")
add_dependencies(shoplab_tests shoplab)
gtest_discover_tests(shoplab_tests DISCOVERY_MODE PRE_TEST PROPERTIES TIMEOUT 600)
