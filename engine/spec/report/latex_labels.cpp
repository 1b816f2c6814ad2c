#include "shoplab/spec/report/latex_labels.hpp"

#include <fmt/format.h>

#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/spec/report/scope.hpp"

namespace shoplab {
namespace {

std::string fault_in_latex(std::string_view text) {
  int depth = 0;
  bool in_maths = false;
  for (std::size_t at = 0; at < text.size() && depth >= 0; ++at) {
    const char c = text[at];
    if (c == '\\' && ++at == text.size()) return "it ends in a backslash";
    depth += c == '{' ? 1 : c == '}' ? -1 : 0;
    in_maths = in_maths != (c == '$');
    if (c == '%' || c == '#' || (c == '&' && depth == 0))
      return fmt::format("write \\{0} for {0}", c);
    if ((c == '_' || c == '^') && !in_maths && !contains(text.substr(0, at), '\\'))
      return fmt::format("{} needs $ around it, as in 'IG$_{{RS}}$'", c);
  }
  return depth != 0 ? "its braces do not pair" : in_maths ? "a $ has no partner" : "";
}

bool is_block_of(const YamlNode& block, const MethodSetting& method) {
  std::string label(trim(block.text_or("label", block.text_or("use", ""))));
  if (block.find("label") == nullptr && lower_case(label) == method.family) return true;
  for (const auto& [name, level] : method.levels)
    label = replace_all(label, fmt::format("{{{}}}", name), to_text(level));
  return label == method.label;
}

}  // namespace

std::string latex_in(const YamlNode& map) {
  const YamlNode* node = map.find("latex");
  if (node == nullptr) return "";
  if (trim(node->text()) != printable(trim(node->text())))
    node->fail("latex must be one line; in 'single quotes', YAML leaves its backslashes alone");
  std::string text(trim(node->text()));
  if (const std::string fault = fault_in_latex(text); !fault.empty())
    node->fail("in this LaTeX: " + fault);
  return text;
}

std::string latex_label(const YamlNode& block, const MethodSetting& method) {
  std::string text = latex_in(block);
  for (const Field& level : text.empty() ? Record() : method.levels) {
    if (text.find('{' + level.name + '}') == std::string::npos)
      block.require("latex").fail(
          fmt::format("{0} varies in this block, so latex needs {{{0}}} to tell its methods apart",
                      level.name));
  }
  return text;
}

void relabel(std::span<MethodSetting> methods, const YamlNode& root) {
  for (const YamlNode& block : optional_items(root, "methods")) {
    if (block.kind != YamlNode::Kind::map || block.find("latex") == nullptr) continue;
    bool is_found = false;
    for (MethodSetting& method : methods) {
      if (!is_block_of(block, method)) continue;
      method.latex =
          block.text_or("label", "") == method.label ? latex_in(block) : latex_label(block, method);
      is_found = true;
    }
    if (!is_found) block.fail("no stored method fits this block; give it the `label` of one");
  }
}

}  // namespace shoplab
