#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <variant>
#include <vector>

#include "shoplab/catalog/catalog.hpp"
#include "shoplab/core/error.hpp"

namespace shoplab {

enum class Exit : std::uint8_t { success = 0, fault = 1, bad_input = 2, interrupted = 130 };

/// An option, or an argument if its name has no dashes. Commands declare theirs with this, and only
/// cli.cpp knows the parser.
struct Option {
  /// Whole numbers are read as everywhere else in shoplab, so `010` is ten.
  struct Number {
    int* value;
    int min;
    int max;
  };

  std::string name;
  std::variant<bool*, std::string*, std::vector<std::string>*, Number> target;
  std::string help{};
  bool required = false;
  std::vector<std::string> choices{};
};

/// What every command is given.
struct Context {
  const Catalog& catalog;
  std::string database;
  bool database_is_given = false;
};

struct Command {
  std::string name;
  std::string summary;
  std::vector<Option> options;
  std::function<Exit(const Context&)> run;
};

/// `Arguments` is a struct with `options()`, which point into it, and `run(context)`.
template <class Arguments>
Command make_command(std::string name, std::string summary) {
  const auto arguments = std::make_shared<Arguments>();
  return {std::move(name), std::move(summary), arguments->options(),
          [arguments](const Context& context) { return arguments->run(context); }};
}

// Each is defined in commands/, in the file of its name.
Command run_command();
Command report_command();
Command query_command();
Command compare_command();
Command serve_command();
Command solve_command();
Command generate_command();
Command check_command();
Command show_command();
Command replay_command();
Command verify_command();
Command status_command();
Command list_command();
Command new_command();
Command schema_command();
Command merge_command();
Command submit_command();
Command tune_command();
Command export_command();
Command forget_command();

}  // namespace shoplab
