shoplab_layer(cli cli COLD
  PUBLIC shoplab::catalog
  PRIVATE shoplab::formats shoplab::generators shoplab::process shoplab::programs shoplab::report
          shoplab::runner shoplab::web CLI11::CLI11)
shoplab_embed(shoplab_cli experiments ${PROJECT_SOURCE_DIR}/experiments/*.yaml)
shoplab_embed(shoplab_cli python_package python/shoplab/*.py)
shoplab_embed(shoplab_cli queries ${PROJECT_SOURCE_DIR}/results/queries/*.sql)

# Only the shared library has it, for the Python package.
shoplab_layer(native native HOT
  PRIVATE shoplab::cli shoplab::formats shoplab::methods shoplab::process shoplab::report shoplab::runner)

add_executable(shoplab main.cpp)
target_link_libraries(shoplab PRIVATE shoplab::cli)
shoplab_strict(shoplab)
