#pragma once

#include <map>
#include <memory>
#include <mutex>
#include <string>

#include "shoplab/analysis/browsing/run_list.hpp"
#include "shoplab/web/address.hpp"
#include "shoplab/web/kept.hpp"
#include "shoplab/web/watched_database.hpp"

namespace shoplab {

/// What is kept of one plan of an experiment, from visit to visit.
struct KeptExperiment {
  std::string planned_at;
  Kept<RunList> runs{};
  Kept<Report> summary{};
  Kept<Words> cautions{};
  Kept<std::string> report{};  ///< as HTML
};

/// What all visits share.
struct Holdings {
  WatchedDatabase database;
  const Catalog& catalog;
  const StopFlag& stop;
  std::mutex mutex{};  ///< guards the map
  std::map<std::string, std::shared_ptr<KeptExperiment>> experiments{};
};

/// Thrown where a page needs something that is still being worked out.
struct NotReady : std::exception {};

/// One request, with its view of the database.
class Visit {
 public:
  Visit(Holdings& holdings, Address address);

  const Address& address() const { return address_; }
  const Catalog& catalog() const { return holdings_->catalog; }
  const Connection& db() const { return db_; }
  const WatchedDatabase::State& state() const { return state_; }

  /// Throws InputError for an experiment that the database lacks.
  std::shared_ptr<KeptExperiment> kept(const std::string& experiment) const;

  /// These may be from before the latest commits. The first throws NotReady; the second gives null
  /// where it would have to wait.
  std::shared_ptr<const RunList> runs(const std::string& experiment);
  std::shared_ptr<const RunList> runs_at_hand(const std::string& experiment);

  /// As Kept::get, for the database as this visit sees it.
  template <class T>
  std::shared_ptr<const T> get(Kept<T>& kept, const typename Kept<T>::Patience& patience,
                               const std::function<std::type_identity_t<T>()>& make) {
    return take(kept.get(state_.stamp, patience, make));
  }
  template <class Version>
  auto take(const std::shared_ptr<const Version>& version) {
    using Shared = std::shared_ptr<const decltype(Version::value)>;
    is_behind_ = is_behind_ || !version || version->stamp != state_.stamp;
    return version ? Shared(version, &version->value) : Shared();
  }
  Kept<RunList>::Shared run_list(const std::string& experiment, bool waits);

  /// Whether it was given anything old, or lacks anything.
  bool is_behind() const { return is_behind_; }

  /// For a user's SQL, with a limit of time: for this query on the whole database, or for any on
  /// one experiment.
  UserSql users_sql(std::string_view query) const;
  UserSql users_sql(const RunList& list) const;
  static constexpr std::chrono::seconds time_for_sql{10};

 private:
  UserSql limited(UserSql sql) const;

  Holdings* holdings_;
  Address address_;
  WatchedDatabase::State state_;
  Connection db_;
  bool is_behind_ = false;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

/// On one state of the database, until it is closed.
Connection snapshot_of(const Readable& readable);

}  // namespace shoplab
