#include "property.hpp"

#include <cstdlib>

namespace priccati::internal::testing {

void forRandom(std::initializer_list<FieldSize> fields, Index rounds,
               const std::function<void(const Field&)>& property) {
  const char* scale = std::getenv("PRICCATI_ROUNDS");
  rounds *= scale == nullptr ? 1 : std::stoll(scale);
  for (const auto& [p, degree] : fields) {
    const Field field = fieldOf(p, degree);
    for (Index seed = 1; seed <= rounds; ++seed) {
      INFO("p = " << p << ", degree " << degree << ", seed " << seed);
      Settings seeded;
      seeded.seed = seed;
      seeded.threads = 2;
      const Session session(seeded);
      property(field);
    }
  }
}

void forSeeds(Index rounds, const std::function<void()>& property) {
  forRandom({{2}}, rounds, [&](const Field& /*unused*/) { property(); });
}

Operator productOf(const std::vector<Operator>& factors) {
  Operator product = factors.back();
  for (auto each = factors.rbegin() + 1; each != factors.rend(); ++each) {
    product = productByRule(*each, product);
  }
  return product;
}

std::vector<Index> sortedOrders(const std::vector<Operator>& operators) {
  std::vector<Index> orders;
  for (const Operator& op : operators) {
    if (op.order() > 0) {
      orders.push_back(op.order());
    }
  }
  std::sort(orders.begin(), orders.end());
  return orders;
}

} // namespace priccati::internal::testing
