#pragma once

#include "shoplab/analysis/report.hpp"
#include "shoplab/store/user_sql.hpp"

namespace shoplab {

Claim judge_claim(UserSql& sql, const ClaimSpec& spec);

}  // namespace shoplab
