#pragma once

#include "shoplab/store/sqlite/sqlite.hpp"

namespace shoplab {

/// Takes the hosts and the author's folders out of every text of a database with one experiment.
/// `written` has the texts of its spec, some of which are paths.
void make_blind(const Connection& db, const Words& written);

}  // namespace shoplab
