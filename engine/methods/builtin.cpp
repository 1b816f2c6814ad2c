#include "shoplab/methods/builtin.hpp"

namespace shoplab {

// Each is defined in the file of its name, as cold: optimising it would only lengthen the build.
void add_neh(Catalog& catalog);
void add_neh_ff(Catalog& catalog);
void add_johnson(Catalog& catalog);
void add_lr(Catalog& catalog);
void add_mm_flowtime(Catalog& catalog);
void add_simons(Catalog& catalog);
void add_bgafsa(Catalog& catalog);
void add_mddr(Catalog& catalog);
void add_naderi_ils(Catalog& catalog);
void add_grasp_ils(Catalog& catalog);
void add_ig(Catalog& catalog);
void add_ig_rs(Catalog& catalog);
void add_dispatching(Catalog& catalog);
void add_textbook_rules(Catalog& catalog);
void add_formula_rules(Catalog& catalog);
void add_tabu(Catalog& catalog);
void add_timetabling(Catalog& catalog);
void add_ga(Catalog& catalog);
void add_nsga2(Catalog& catalog);
void add_sa(Catalog& catalog);
void add_beam(Catalog& catalog);
void add_ruin_recreate(Catalog& catalog);
void add_eax(Catalog& catalog);
void add_passing(Catalog& catalog);
void add_two_way(Catalog& catalog);
void add_ts_pr(Catalog& catalog);
void add_conflict_search(Catalog& catalog);
void add_balance(Catalog& catalog);
void add_list_sa(Catalog& catalog);
void add_two_level(Catalog& catalog);
void add_task_sa(Catalog& catalog);
void add_reference(Catalog& catalog);

void add_builtin_methods(Catalog& catalog) {
  add_neh(catalog);
  add_neh_ff(catalog);
  add_johnson(catalog);
  add_lr(catalog);
  add_mm_flowtime(catalog);
  add_simons(catalog);
  add_bgafsa(catalog);
  add_mddr(catalog);
  add_naderi_ils(catalog);
  add_grasp_ils(catalog);
  add_ig(catalog);
  add_ig_rs(catalog);
  add_dispatching(catalog);
  add_textbook_rules(catalog);
  add_formula_rules(catalog);
  add_tabu(catalog);
  add_timetabling(catalog);
  add_ga(catalog);
  add_nsga2(catalog);
  add_sa(catalog);
  add_beam(catalog);
  add_ruin_recreate(catalog);
  add_eax(catalog);
  add_passing(catalog);
  add_two_way(catalog);
  add_ts_pr(catalog);
  add_conflict_search(catalog);
  add_balance(catalog);
  add_list_sa(catalog);
  add_two_level(catalog);  // after the constructions
  add_task_sa(catalog);
  add_reference(catalog);  // after its solvers
}

}  // namespace shoplab
