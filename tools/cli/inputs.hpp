#pragma once

// Options that several commands share.

#include <string>
#include <vector>

#include "shoplab/cli/command.hpp"
#include "shoplab/formats/instance_file.hpp"
#include "shoplab/spec/load.hpp"
#include "shoplab/store/sqlite/sqlite.hpp"

namespace shoplab {

/// The texts of `--set KEY=VALUE`, by key.
Record read_settings(const std::vector<std::string>& settings, std::string_view option = "--set");

/// The experiment of that name, or else the one of that spec file. Throws InputError if the
/// database has neither.
std::string experiment_named(const Connection& db, const std::string& name_or_spec);

/// How its files were understood, and its warnings.
void log_notes(const Plan& plan);

/// Finds specs, and the instance files that they name.
struct SpecInput {
  std::string data;

  Option option();

  FoundSpec find(const std::string& path_or_name, const Catalog& catalog) const;

  /// Logs the plan's warnings.
  Plan load(const std::string& path_or_name, const Catalog& catalog) const;
};

/// An instance file on the command line.
struct InstanceInput {
  std::string path;
  std::string format = "auto";
  std::string layout;
  std::string reader;
  std::string rows;
  std::string sheet;
  std::string choice;
  std::string variant;
  std::string factories;
  std::string due_factor;
  std::vector<std::string> other_keys;
  bool online = false;
  std::string noise;
  std::string failures;
  std::string scenarios;

  /// `argument` names the file in the help.
  std::vector<Option> options(const std::string& argument);
  /// Those that only a command that runs a method has a use for.
  std::vector<Option> options_of_changes();

  /// The chosen instance, or else all of the file's, as the file has them.
  InstanceFile read(const Catalog& catalog) const;
  /// Those that change anything.
  Record amendments_for(const Instance& instance) const;
  Instance amend(const Instance& instance) const;
};

}  // namespace shoplab
