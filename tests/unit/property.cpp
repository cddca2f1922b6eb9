#include "property.hpp"
#include "rational/factor.hpp"
#include "rational/gcrd.hpp"
#include "rational/summands.hpp"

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

Orders checkedOrders(const KOperator& op) {
  const std::vector<KOperator> factors = factor(op);
  KOperator product = factors[0];
  Orders orders;
  for (auto each = factors.begin() + 1; each != factors.end(); ++each) {
    CHECK(*each == each->monic());
    product = product * *each;
    orders.push_back(each->order());
  }
  CHECK(product == op);
  std::ranges::sort(orders);
  return orders;
}

Orders checkedSummands(const KOperator& op) {
  KOperator sum = KOperator::one(op.field());
  Orders orders;
  for (const KOperator& summand : lclmFactor(op)) {
    sum = lclm(sum, summand);
    orders.push_back(summand.order());
  }
  CHECK(sum == op.monic());
  return orders;
}

} // namespace priccati::internal::testing
