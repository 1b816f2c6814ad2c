#pragma once

#include <string>

#include "shoplab/catalog/identity.hpp"
#include "shoplab/catalog/method_setting.hpp"
#include "shoplab/core/text_file.hpp"
#include "shoplab/store/runs/run_key.hpp"
#include "shoplab/store/sqlite/sqlite.hpp"

namespace shoplab {

/// Gives its id; a spec is stored once.
std::int64_t add_spec(const Connection& db, const TextFile& spec);

/// Replaces the plan of one experiment, all at once. No run is ever removed. Methods, classes and
/// instances are numbered from 0 in the order in which they are added.
class PlanWriter {
 public:
  PlanWriter(const Connection& db, const std::string& name, const TextFile& spec,
             const std::string& objective, bool maximises, const Record& axes);

  std::int64_t spec_id() const { return spec_id_; }

  void add_configuration(const Configuration& configuration);
  void add_class(const Source& source, const Record& factors, const Published& published,
                 bool is_given, const std::string& guessed_rows);

  void add_method(const MethodSetting& method);
  void add_instance(int instance_class, int number, const std::string& name, const Size& size);

  /// A run of the instance that was added last.
  void add_run(int method, int replicate, const RunKey& key, std::int64_t run_id);

  /// Gives how many ok runs the earlier plan of this name had that this one lacks.
  std::int64_t commit();

 private:
  const Connection* db_;
  Transaction transaction_;
  std::int64_t spec_id_ = 0;
  std::int64_t experiment_id_ = 0;
  int methods_ = 0;
  int classes_ = 0;
  int instances_ = 0;
  std::vector<std::int64_t> earlier_runs_;  ///< ascending
  std::vector<bool> planned_again_;
  Statement insert_instance_;
  Statement insert_run_;
};

}  // namespace shoplab
