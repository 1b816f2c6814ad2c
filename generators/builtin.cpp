#include "shoplab/generators/builtin.hpp"

namespace shoplab {

namespace embedded {
std::span<const Document> designs();
}

// Declares and calls `add_NAME`, which NAME.cpp defines.
#define ADD(name)            \
  void add_##name(Catalog&); \
  add_##name(catalog)

void add_builtin_generators(Catalog& catalog) {
  ADD(flowshop);
  ADD(hybrid);
  ADD(flexible_jobshop);
  ADD(taillard);
  ADD(taillard_jobshop);
  for (const Document& design : embedded::designs()) catalog.designs.push_back(design);
}

}  // namespace shoplab
