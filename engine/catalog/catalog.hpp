#pragma once

#include <vector>

#include "shoplab/catalog/generator.hpp"
#include "shoplab/catalog/method.hpp"
#include "shoplab/core/document.hpp"

namespace shoplab {

/// Everything that a spec or a command can name. It is filled once, before anything runs.
struct Catalog {
  std::vector<Method> methods{};
  std::vector<Generator> generators{};
  std::vector<Document> designs{};
  std::vector<Document> experiments{};
  std::vector<Document> queries{};
};

}  // namespace shoplab
