#pragma once

#include <vector>

#include "shoplab/catalog/generator.hpp"
#include "shoplab/catalog/method.hpp"
#include "shoplab/core/document.hpp"

namespace shoplab {

/// What runs the `checker` of a spec. Its functions are those of a Method.
struct OwnChecker {
  Parameters parameters{};
  std::function<Record(Record params, const std::string& folder)> prepare{};
  std::function<std::string(const Record& params)> explain{};
  /// The metrics of an answer. It and the instance are JSON. Throws RunFailure, or MethodStopped.
  std::function<Record(const Record& params, const std::string& instance, const std::string& answer,
                       const Search& search)>
      check{};
};

/// What runs the `reader` of a block of files, and `generator: python`.
struct OwnInstances {
  /// In turn the name of an instance, which may be empty, and its JSON, with each key and each row
  /// of a matrix on a line of its own.
  using Texts = std::vector<std::string>;

  Parameters parameters{};
  std::function<Record(Record params, const std::string& folder)> prepare{};
  std::function<std::string(const Record& params)> explain{};
  // These throw InputError. They give nothing after `distrust_specs`.
  std::function<std::optional<Texts>(const Record& params, const std::string& path)> read{};
  std::function<std::optional<Texts>(const Record& params, const Record& own, Seed seed)> make{};
};

/// Everything that a spec or a command can name. It is filled once, before anything runs.
struct Catalog {
  std::vector<Method> methods{};
  std::vector<Generator> generators{};
  std::vector<Document> designs{};
  std::vector<Document> experiments{};
  std::vector<Document> queries{};
  OwnChecker checker{};
  /// Optional. Ends the programs that methods and the checker keep from run to run.
  std::function<void()> end_workers{};
  /// Optional. After it, loading a spec starts no program that the spec names.
  std::function<void()> distrust_specs{};
  OwnInstances own_instances{};
};

}  // namespace shoplab
