#include "shoplab/spec/schema.hpp"

#include <iostream>

#include "shoplab/cli/command.hpp"

namespace shoplab {
namespace {

struct Schema {
  static std::vector<Option> options() { return {}; }

  static Exit run(const Context& context) {
    std::cout << spec_schema(context.catalog);
    return Exit::success;
  }
};

}  // namespace

Command schema_command() {
  return make_command<Schema>("schema",
                              "Print the JSON Schema of specs, for completion in editors");
}

}  // namespace shoplab
