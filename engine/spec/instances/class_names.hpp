// The names of a plan's classes of instances.

#pragma once

#include <span>
#include <string>

#include "shoplab/catalog/generator.hpp"
#include "shoplab/spec/plan.hpp"

namespace shoplab {

/// "hybrid-20x4-II": the generator, the size, and the other factors that vary.
std::string class_name(const Generator& generator, const Size& size, const Record& axes);

/// The name before the first part stays as its plain name.
void extend_name(InstanceClass& group, const std::string& part);

/// By those that are not the same throughout the plan. `written` has the amendments of each class.
void name_by_amendments(std::span<InstanceClass> classes, std::span<const Record> written);

/// Whether they differ. Then they are a factor, and part of the name of a generated instance that
/// has several.
bool tell_objectives_apart(std::span<InstanceClass> classes);

}  // namespace shoplab
