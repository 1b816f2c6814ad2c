#pragma once

#include <span>
#include <string>

#include "shoplab/catalog/method_setting.hpp"
#include "shoplab/spec/yaml/yaml_node.hpp"

namespace shoplab {

/// The map's `latex` as written, or empty. Throws InputError for what would break a table.
std::string latex_in(const YamlNode& map);

/// The same for one method of a block. It must name each factor that varies there, as in {t}.
std::string latex_label(const YamlNode& block, const MethodSetting& method);

/// Gives stored methods the LaTeX labels that the blocks of another spec have for them.
void relabel(std::span<MethodSetting> methods, const YamlNode& root);

}  // namespace shoplab
