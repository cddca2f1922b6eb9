// Seeded properties. A failure names its field and seed. PRICCATI_ROUNDS=n runs n times as many rounds.
#pragma once

#include <functional>
#include <initializer_list>

#include "framework.hpp"
#include "support/oracles.hpp"
#include "support/samples_over_q.hpp"
#include "text/printer.hpp"

namespace priccati::internal::testing {

struct FieldSize {
  Index p;
  Index degree = 1;
};

void forRandom(std::initializer_list<FieldSize> fields, Index rounds,
               const std::function<void(const Field&)>& property);

/// The same for a property over Q.
void forSeeds(Index rounds, const std::function<void()>& property);

Operator productOf(const std::vector<Operator>& factors);
std::vector<Index> sortedOrders(const std::vector<Operator>& operators);

using Orders = std::vector<Index>;

/// The orders, ascending, once the factors are seen to be monic and to multiply back.
Orders checkedOrders(const KOperator& op);
/// The same once the summands are seen to add up.
Orders checkedSummands(const KOperator& op);

} // namespace priccati::internal::testing

template <> struct Catch::StringMaker<priccati::internal::Operator> {
  static std::string convert(const priccati::internal::Operator& op) { return toString(op).substr(0, 2000); }
};

template <> struct Catch::StringMaker<priccati::internal::KOperator> {
  static std::string convert(const priccati::internal::KOperator& op) { return toString(op).substr(0, 2000); }
};

using namespace priccati;
using namespace priccati::internal;
using namespace priccati::internal::testing;
