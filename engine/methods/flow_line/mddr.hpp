#pragma once

#include "shoplab/catalog/search.hpp"
#include "shoplab/model/timeline.hpp"

namespace shoplab {

Schedule mddr(Timeline timeline, const Search& search);

}  // namespace shoplab
