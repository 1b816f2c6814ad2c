#include "shoplab/methods/builtin.hpp"

namespace shoplab {

// Declares and calls `add_NAME`, which NAME.cpp defines.
#define ADD(name)            \
  void add_##name(Catalog&); \
  add_##name(catalog)

void add_builtin_methods(Catalog& catalog) {
  ADD(neh);
  ADD(mm_flowtime);
  ADD(simons);
  ADD(bgafsa);
  ADD(mddr);
  ADD(naderi_ils);
  ADD(grasp_ils);
  ADD(ig);
  ADD(dispatching);
  ADD(tabu);
  ADD(milp);
  ADD(external);
}

}  // namespace shoplab
