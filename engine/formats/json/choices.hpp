// The choices of an operation in a job shop's `routes`.

#pragma once

#include "shoplab/formats/json/json_node.hpp"
#include "shoplab/model/job_shop.hpp"

namespace shoplab {

/// Into `data`, which has its machines. With workers, the choices go into its staffing.
void read_routes(const JsonNode& root, int jobs, JobShop::Data& data);

std::string choices_json(const JobShop& shop, Job job, int operation);

}  // namespace shoplab
