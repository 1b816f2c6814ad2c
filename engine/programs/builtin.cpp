#include "shoplab/programs/builtin.hpp"

#include <memory>

#include "shoplab/programs/external/file_watch.hpp"

namespace shoplab {

// Each is defined in the file of its name.
void add_milp(Catalog& catalog);
void add_minizinc(Catalog& catalog);
void add_workers(Catalog& catalog, PythonPackage package,
                 const std::shared_ptr<FileWatches>& watches);
void add_external(Catalog& catalog, const std::shared_ptr<FileWatches>& watches);
void add_published(Catalog& catalog);

void add_program_methods(Catalog& catalog, PythonPackage package) {
  add_milp(catalog);
  add_minizinc(catalog);
  const auto watches = std::make_shared<FileWatches>();
  add_workers(catalog, package, watches);
  add_external(catalog, watches);
  add_published(catalog);
}

}  // namespace shoplab
