#pragma once

#include <string>

#include "shoplab/web/pages/page.hpp"

namespace shoplab {

/// The pages of a database, apart from HTTP. Any number of threads may ask at once.
class Site {
 public:
  /// Throws InputError if there is no such database.
  Site(const std::string& database, const Catalog& catalog, const StopFlag& stop);

  /// Reads each experiment's runs, so that the first visit need not.
  void warm_up();

  /// Whatever goes wrong becomes a page that says so.
  Reply answer(const Address& address);

 private:
  Holdings holdings_;
};

Reply plain_reply(int status, const std::string& text);

}  // namespace shoplab
