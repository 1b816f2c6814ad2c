#include "shoplab/catalog/instances.hpp"

#include <fmt/format.h>

#include "shoplab/catalog/amendments.hpp"
#include "shoplab/catalog/scenarios/futures.hpp"
#include "shoplab/core/hash.hpp"
#include "shoplab/core/names.hpp"
#include "shoplab/formats/packed/packed.hpp"

namespace shoplab {
namespace {

Instance generate(const Catalog& catalog, const Source& source, int number) {
  const Generator& generator = named(catalog.generators, source.generator, "generator");
  if (generator.revision != source.revision) {
    throw InputError(fmt::format(
        "revision {} of the generator {} made this instance, and this build has revision {}",
        source.revision, source.generator, generator.revision));
  }
  return generator.generate(resolve(generator.parameters, source.params),
                            instance_seed(source, number));
}

}  // namespace

Instance make_instance(const Catalog& catalog, const Source& source, int number) {
  if (unpack_raw_instance(source.content))
    throw InputError("this needs a shop, and a raw problem is only the text of its file");
  Instance instance = source.generator.empty() ? unpack_instance(source.content)
                                               : generate(catalog, source, number);
  if (source.amendments.empty()) return instance;
  return amended(std::move(instance), resolve_amendments(source.amendments),
                 Hasher().add(source.amendment_seed.value_or(0)).add(number).hash64());
}

std::int64_t instance_key(const Instance& instance, std::uint64_t futures) {
  const std::string packed = pack_instance(instance);
  return instance_key(chance_of(instance).is_certain() ? packed : packed + std::to_string(futures));
}

std::int64_t instance_key(std::string_view packed) {
  return static_cast<std::int64_t>(Hasher().add(packed).hash64());
}

}  // namespace shoplab
