#include "shoplab/methods/builtin.hpp"

namespace shoplab {

// Each of these is defined in the file of its name, and adds the methods of one paper.
void add_neh(Catalog& catalog);

void add_builtin_methods(Catalog& catalog) { add_neh(catalog); }

}  // namespace shoplab
