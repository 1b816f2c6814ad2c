#pragma once

#include "shoplab/spec/instances/file_block.hpp"

namespace shoplab {

struct MadeBlock {
  std::vector<FileInstance> instances{};
  Words axes{};  ///< the parameters that vary
};

/// The instances of a block with `generator: python`: `count` for each combination of its `params`.
MadeBlock make_in_python(const YamlNode& block, const YamlNode* count, const Catalog& catalog,
                         const std::string& folder, Plan& plan);

}  // namespace shoplab
