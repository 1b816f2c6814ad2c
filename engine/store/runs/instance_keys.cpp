#include "shoplab/store/runs/instance_keys.hpp"

#include <atomic>
#include <map>
#include <span>

#include "shoplab/catalog/instances.hpp"
#include "shoplab/formats/packed/packed.hpp"
#include "shoplab/process/cores.hpp"
#include "shoplab/store/runs/stored_runs.hpp"
#include "shoplab/store/sql_files.hpp"

namespace shoplab {
namespace {

struct InstanceContent {
  std::int64_t source_id = 0;
  int number = 0;
  std::optional<std::int64_t> key{};
  std::optional<std::string> shop{};
};

void identify(InstanceContent& content, const Source& source, const Catalog& catalog) {
  if (unpack_raw_instance(source.content)) {
    content.key = instance_key(source.content);
    return;
  }
  try {
    const Instance instance = make_instance(catalog, source, content.number);
    content.key = instance_key(instance, future_stream(source, content.number));
    const std::string problem = notation(instance, Objective::makespan);
    content.shop = problem.substr(0, problem.rfind("| ") + 2);
  } catch (const std::exception&) {  // NOLINT(bugprone-empty-catch): its runs tell why
  }
}

void store_contents(const Connection& db, std::span<const InstanceContent> batch) {
  Transaction transaction(db);
  Statement insert = db.prepare("INSERT OR IGNORE INTO instance_contents VALUES (?, ?, ?, ?)");
  for (const auto& [source_id, number, key, shop] : batch) {
    if (key) insert.with(source_id, number, key, shop).run();
  }
  transaction.commit();
}

}  // namespace

void identify_instances(const Connection& db, const Catalog& catalog, const Identification& how) {
  constexpr std::size_t most_instances = 4096;
  constexpr std::size_t most_sources = 64;  // a file's has the whole instance
  std::vector<InstanceContent> missing;
  Statement rows = db.prepare(store_sql("unidentified-instances"));
  for (rows.with(how.experiment); rows.step();)
    missing.push_back({rows.integer(0), static_cast<int>(rows.integer(1))});

  const auto goes_on = [&] { return how.stop == nullptr || !*how.stop; };
  for (std::span rest(missing); !rest.empty() && goes_on();) {
    std::map<std::int64_t, Source> sources;
    std::size_t count = 0;
    for (; count < std::min(rest.size(), most_instances) && sources.size() < most_sources;
         ++count) {
      if (const std::int64_t id = rest[count].source_id; !sources.contains(id))
        sources.emplace(id, stored_source(db, id));
    }
    std::atomic<std::size_t> next = 0;
    in_parallel(how.threads > 0 ? how.threads : available_threads(), [&](std::size_t /*thread*/) {
      for (std::size_t at = next++; at < count && goes_on(); at = next++)
        identify(rest[at], sources.at(rest[at].source_id), catalog);
    });
    store_contents(db, rest.first(count));
    rest = rest.subspan(count);
  }
}

}  // namespace shoplab
