#include "shoplab/programs/cbc/cbc_files.hpp"

#include <fmt/format.h>
#include <cmath>
#include <sstream>

#include "shoplab/core/text.hpp"

namespace shoplab {
namespace {

MilpModel::Values read_values(std::string_view solution) {
  MilpModel::Values values;
  for (const std::string_view line : split(solution, '\n')) {
    std::istringstream words(replace_all(line, "**", ""));
    int index = 0;
    std::string name;
    if (double value = 0; words >> index >> name >> value) values[name] = value;
  }
  return values;
}

/// The rest of the log's last line that starts with the label.
std::optional<std::string> entry_in(std::string_view log, std::string_view label) {
  const auto at = log.rfind(fmt::format("\n{}", label));
  if (at == std::string_view::npos) return std::nullopt;
  log.remove_prefix(at + 1 + label.size());
  return std::string(trim(log.substr(0, log.find('\n'))));
}

/// Costs are whole, so a bound rounds up, once the digits that the log lacks are allowed for.
std::optional<Time> bound_in(std::string_view log) {
  const auto bound = parse_real(entry_in(log, "Lower bound:").value_or(""));
  if (!bound || *bound < 0 || *bound > 1e15) return std::nullopt;
  return static_cast<Time>(std::ceil(*bound * (1 - 1e-6) - 0.01));
}

}  // namespace

/// In the layout of CBC's solution files: an index, a name and a value on each line but the first.
std::string cbc_start_text(const MilpModel::Values& values) {
  std::string text = "Stopped on iterations - objective value 0\n";
  for (int index = 0; const auto& [name, value] : values)
    text += fmt::format("{} {} {}\n", index++, name, value);
  return text;
}

CbcAnswer read_cbc_answer(std::string_view solution, std::string_view log) {
  const std::string_view verdict = solution.substr(0, solution.find('\n'));
  return {read_values(solution),
          verdict.starts_with("Optimal") ? parse_real(verdict.substr(verdict.rfind(' ') + 1))
                                         : std::nullopt,
          bound_in(log),
          verdict.starts_with("Stopped on time")         ? "seconds"
          : verdict.starts_with("Stopped on iterations") ? "iterations"
                                                         : "completed",
          entry_in(log, "Version:"),
          lower_case(verdict).find("infeasible") != std::string::npos,
          verdict.find("objective value") != std::string_view::npos &&
              verdict.find("no integer solution") == std::string_view::npos};
}

}  // namespace shoplab
