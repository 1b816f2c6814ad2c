#include "shoplab/cli/cli.hpp"

int main(int argc, char** argv) {
  return shoplab::run_command_line(argc, argv, shoplab::builtin_catalog());
}
