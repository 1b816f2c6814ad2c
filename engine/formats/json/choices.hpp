// The choices of an operation in a job shop's `routes`.

#pragma once

#include "shoplab/formats/json/json_node.hpp"
#include "shoplab/model/job_shop.hpp"

namespace shoplab {

/// Of the shop's next operation. What they say of its means goes into `data`.
JobShop::Choices read_choices(const JsonNode& root, const JsonNode& operation, JobShop::Data& data);

std::string choices_json(const JobShop& shop, Job job, int operation);

}  // namespace shoplab
