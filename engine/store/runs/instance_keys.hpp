#pragma once

#include <optional>
#include <string>

#include "shoplab/catalog/catalog.hpp"
#include "shoplab/store/sqlite/sqlite.hpp"

namespace shoplab {

struct Identification {
  std::optional<std::string> experiment{};  ///< nothing stands for all
  int threads = 0;                          ///< 0 stands for all cores
  const StopFlag* stop = nullptr;
};

/// Makes each planned instance that has no key yet, and stores its key and its notation. One that
/// this build cannot make is left without. The database is locked only while a batch is written.
void identify_instances(const Connection& db, const Catalog& catalog,
                        const Identification& how = {});

}  // namespace shoplab
