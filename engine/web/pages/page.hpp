#pragma once

#include <string>

#include "shoplab/web/visit.hpp"

namespace shoplab {

struct Page {
  std::string title{};
  std::string experiment{};  ///< whose tabs it stands under, if any
  std::string html{};
  bool is_live = false;  ///< the browser keeps it up to date
  int status = 200;
};

struct Reply {
  int status = 200;
  std::string type{};
  std::string body{};
  std::string file_name{};  ///< for a download
};

// These throw InputError for an address that names nothing, and NotReady.

Page experiments_page(Visit& visit);
Page summary_page(Visit& visit);
Page report_page(Visit& visit);
Page runs_page(Visit& visit);
Page instances_page(Visit& visit);
Page instance_page(Visit& visit);
Page run_page(Visit& visit);
Page pair_page(Visit& visit);
Page sql_page(Visit& visit);
Reply csv_reply(Visit& visit);

}  // namespace shoplab
