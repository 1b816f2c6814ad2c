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
};

}  // namespace shoplab
