include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

# One shared library holds every layer, so that a user's project needs none of their dependencies.
get_property(layers GLOBAL PROPERTY SHOPLAB_LAYERS)
add_library(shoplab_library SHARED ${PROJECT_SOURCE_DIR}/tools/cli/cli.hpp)
set_target_properties(shoplab_library PROPERTIES
  OUTPUT_NAME shoplab EXPORT_NAME shoplab LINKER_LANGUAGE CXX
  LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR} SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})
target_link_libraries(shoplab_library PRIVATE -Wl,--whole-archive ${layers} -Wl,--no-whole-archive)
target_compile_features(shoplab_library INTERFACE cxx_std_20)
# Runs can be merged only if floating-point results are the same on every CPU.
target_compile_options(shoplab_library INTERFACE -ffp-contract=off)

# A Python method finds the library beside the program.
add_dependencies(shoplab shoplab_library)

install(TARGETS shoplab)
install(TARGETS shoplab_library EXPORT shoplab INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})

# The public API: what declaring a method or a generator takes, and no more.
set(include ${CMAKE_INSTALL_INCLUDEDIR}/shoplab)
install(FILES tools/cli/shoplab.hpp DESTINATION ${include})
install(FILES tools/cli/cli.hpp DESTINATION ${include}/cli)
foreach(header
    core/document core/error core/rng core/stopwatch core/value
    model/chance model/checker model/features model/flow_line model/instance model/job_shop model/metrics
    model/resources model/rules model/schedule model/state/resource_state model/state/shop_state
    model/timeline model/types
    catalog/budget catalog/catalog catalog/generator catalog/handles catalog/method catalog/parameter
    catalog/search catalog/status)
  get_filename_component(layer ${header} DIRECTORY)
  install(FILES engine/${header}.hpp DESTINATION ${include}/${layer})
endforeach()

set(package ${CMAKE_INSTALL_LIBDIR}/cmake/shoplab)
install(EXPORT shoplab NAMESPACE shoplab:: FILE shoplabConfig.cmake DESTINATION ${package})
write_basic_package_version_file(shoplabConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/shoplabConfigVersion.cmake DESTINATION ${package})

set(python_files FILES_MATCHING PATTERN *.py PATTERN py.typed PATTERN __pycache__ EXCLUDE)
install(DIRECTORY tools/python/shoplab DESTINATION lib/python3/dist-packages ${python_files})
# What a wheel has; see tools/python/wheel_backend.py.
install(DIRECTORY tools/python/shoplab DESTINATION . COMPONENT wheel EXCLUDE_FROM_ALL ${python_files})
install(TARGETS shoplab DESTINATION shoplab/engine COMPONENT wheel EXCLUDE_FROM_ALL)
install(TARGETS shoplab_library LIBRARY DESTINATION shoplab/engine COMPONENT wheel EXCLUDE_FROM_ALL NAMELINK_SKIP)

# The program has its experiments, designs and queries inside it. These copies are for reading.
install(DIRECTORY examples experiments generators/designs results/queries
        DESTINATION ${CMAKE_INSTALL_DATADIR}/shoplab)
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(FILES README.md DESTINATION ${CMAKE_INSTALL_DOCDIR})

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The shoplab maintainers")
set(CPACK_PACKAGE_DESCRIPTION
    "Runs a study from a YAML spec, checks every schedule, stores the runs in SQLite,\nand reports whether a paper's findings hold.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS gnuplot-nox)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "coinor-cbc, minizinc, python3-numpy, r-cran-irace, slurm-client")
include(CPack)
