#pragma once

#include <algorithm>
#include <filesystem>

#include "support/python_study.hpp"

namespace shoplab::test {

/// For the studies in tests/fixtures/fair, and their siblings.
class FairRuns : public WithPython {
 protected:
  /// Copies a case here, so that it may be edited.
  void take(const std::string& name) const {
    std::filesystem::copy(SHOPLAB_SOURCE "/tests/fixtures/fair/" + name, here.folder(),
                          std::filesystem::copy_options::recursive);
  }

  Finished call(Words words) const {
    words.insert(words.end(), {"--db", study.database});
    return shoplab(here, words);
  }
  Finished run(const std::string& spec = "s.yaml") const {
    return call({"run", spec, "--threads", "1"});
  }

  std::string rows(const std::string& columns, const std::string& condition = "1") const {
    return study.query("SELECT " + columns + " FROM results WHERE " + condition);
  }
  std::string extra(const std::string& path) const {
    return rows("DISTINCT json_extract(extras, '$." + path + "')");
  }
  int lines_in(const std::string& name) const {
    return static_cast<int>(std::ranges::count(bytes_of(here.path(name)), '\n'));
  }

  const Scratch& here = study.scratch;
  const std::string one_shop = "instances: {generator: flowshop, jobs: 3, machines: 2}\n";
  const std::string four_jobs =
      "instances: {generator: flowshop, jobs: 4, machines: 3, count: 3}\n";
};

}  // namespace shoplab::test
