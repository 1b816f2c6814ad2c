# From the bottom up: a layer can use only those that it names here.
shoplab_layer(core core
  PUBLIC fmt::fmt
  PRIVATE nlohmann_json::nlohmann_json PkgConfig::xxhash)
shoplab_layer(process process COLD
  PUBLIC shoplab::core
  PRIVATE TBB::tbb)
shoplab_layer(model model HOT
  PRIVATE fmt::fmt)
shoplab_layer(formats formats
  PUBLIC shoplab::core shoplab::model
  PRIVATE nlohmann_json::nlohmann_json PkgConfig::zip PkgConfig::pugixml)
shoplab_layer(catalog catalog
  PUBLIC shoplab::core shoplab::model
  PRIVATE shoplab::formats)
shoplab_layer(methods methods HOT
  PUBLIC shoplab::catalog
  PRIVATE PkgConfig::highway Boost::headers)
shoplab_layer(store store
  PUBLIC shoplab::catalog
  PRIVATE shoplab::formats shoplab::process SQLite::SQLite3 Threads::Threads)
shoplab_layer(programs programs COLD
  PUBLIC shoplab::methods
  PRIVATE shoplab::formats shoplab::process shoplab::store)
shoplab_layer(spec spec COLD
  PUBLIC shoplab::catalog
  PRIVATE shoplab::formats shoplab::store PkgConfig::yaml)
shoplab_layer(runner runner
  PUBLIC shoplab::spec shoplab::store
  PRIVATE shoplab::formats shoplab::process TBB::tbb spdlog::spdlog)
shoplab_layer(analysis analysis COLD
  PUBLIC shoplab::spec shoplab::store
  PRIVATE shoplab::process Boost::headers)
shoplab_layer(report report COLD
  PUBLIC shoplab::analysis
  PRIVATE shoplab::formats shoplab::process)
shoplab_layer(web web COLD
  PUBLIC shoplab::catalog
  PRIVATE shoplab::report shoplab::runner PkgConfig::httplib)

shoplab_embed(shoplab_formats known_instances formats/known/*.txt)
shoplab_embed(shoplab_programs python_scripts programs/*/*.py)
shoplab_embed(shoplab_programs constraint_model programs/constraints/*.mzn)
shoplab_embed(shoplab_store store_sql store/sql/*/*.sql)
shoplab_embed(shoplab_spec spec_templates spec/templates/*)
shoplab_embed(shoplab_runner slurm_scripts runner/slurm/*.sh)
shoplab_embed(shoplab_runner irace_script runner/tuning/*.R)
shoplab_embed(shoplab_report report_templates report/templates/*.* report/templates/figures/*)
shoplab_embed(shoplab_web web_templates web/templates/*)

set(commit_header ${PROJECT_BINARY_DIR}/commit/commit.hpp)
add_custom_target(shoplab_commit BYPRODUCTS ${commit_header}
  COMMAND ${CMAKE_COMMAND} -DSOURCE=${PROJECT_SOURCE_DIR} -DOUTPUT=${commit_header}
          -P ${PROJECT_SOURCE_DIR}/cmake/WriteCommit.cmake
  VERBATIM)
add_dependencies(shoplab_runner shoplab_commit)
set_source_files_properties(runner/provenance.cpp PROPERTIES
  INCLUDE_DIRECTORIES ${PROJECT_BINARY_DIR}/commit
  COMPILE_DEFINITIONS SHOPLAB_VERSION="${PROJECT_VERSION}")
