#include "polynomial/root_tables.hpp"

#include "core/shared_state.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace priccati::internal {

namespace {

constexpr Index primeCount = 3;
constexpr Index longestCycle = Index{1} << 24;
constexpr Index shortestTable = 1024;
constexpr std::array<Word, primeCount> transformPrimes = {754974721, 469762049, 167772161};

Index primesNeeded(const Modulus& modulus, Index terms) {
  const double largest = modulus.prime() - 1;
  const double bound = largest * largest * static_cast<double>(terms) * 1.0001;
  double product = 1;
  for (Index i = 0; i < primeCount; ++i) {
    product *= transformPrimes[i];
    if (product > bound) {
      return i + 1;
    }
  }
  return primeCount + 1;
}

Words rootsOf(const Modulus& q, Word nonSquare, Index count) {
  Words roots(count, 1);
  for (Index filled = 1; filled < count; filled *= 2) {
    q.scale(&roots[filled], roots.data(), q.pow(nonSquare, (q.prime() - 1) / (4 * filled)), filled);
  }
  return roots;
}

// floor(r 2^32 / q) is the exact quotient of r 2^32 less its residue, and -1/q is q - 2 modulo 2^32.
Words quotientsOf(const Modulus& q, Word radix, Words roots) {
  q.scale(roots.data(), roots.data(), radix, std::ssize(roots));
  std::ranges::transform(roots, roots.begin(), [c = q.prime() - 2](Word residue) { return residue * c; });
  return roots;
}

constinit std::array<std::shared_ptr<const RootTable>, primeCount> longestTables;

bool serves(const std::shared_ptr<const RootTable>& table, Index length) {
  return table && 2 * std::ssize(table->roots) >= length;
}

// The table of a length serves all shorter ones, so the longest so far is shared. It is built and freed outside the
// lock, which its allocator takes too.
std::shared_ptr<const RootTable> sharedTable(Index i, Index length) {
  if (const auto lock = lockSharedState(); serves(longestTables[i], length)) {
    return longestTables[i];
  }
  auto table = std::make_shared<RootTable>(transformPrimes[i], length);
  const Modulus& q = table->modulus;
  for (Index j = 0; j < i; ++j) {
    table->inverseOfEarlier = q.mul(table->inverseOfEarlier, q.inverse(q.reduce(transformPrimes[j])));
  }
  std::shared_ptr<const RootTable> replaced;
  if (const auto lock = lockSharedState(); !serves(longestTables[i], length)) {
    replaced = std::exchange(longestTables[i], table);
  }
  return table;
}

// A thread works modulo one such prime at a time.
std::shared_ptr<const RootTable> ownTable(Word p, Index length) {
  thread_local std::shared_ptr<const RootTable> last;
  if (!serves(last, length) || last->modulus.prime() != p) {
    last = std::make_shared<const RootTable>(p, length);
  }
  return last;
}

} // namespace

RootTable::RootTable(Word prime, Index length) : modulus(prime), radix(modulus.reduce(Wide{1} << 32U)) {
  Word nonSquare = 3;
  while (modulus.pow(nonSquare, prime / 2) == 1) {
    ++nonSquare;
  }
  roots = rootsOf(modulus, nonSquare, std::max(length, shortestTable) / 2);
  inverseRoots = rootsOf(modulus, modulus.inverse(nonSquare), std::ssize(roots));
  quotients = quotientsOf(modulus, radix, roots);
  inverseQuotients = quotientsOf(modulus, radix, inverseRoots);
}

bool hasRootTables(const Modulus& p, Index length, Index terms) {
  return length <= longestCycle && primesNeeded(p, terms) <= primeCount;
}

RootTables rootTablesFor(const Modulus& p, Index length, Index terms) {
  ensure(hasRootTables(p, length, terms), "a convolution fits the transform primes");
  if (p.prime() < Word{1} << 30U && (p.prime() - 1) % std::max(length, Index{1} << 16) == 0) {
    return {ownTable(p.prime(), length)};
  }
  RootTables tables(primesNeeded(p, terms));
  for (Index i = 0; i < std::ssize(tables); ++i) {
    tables[i] = sharedTable(i, length);
  }
  return tables;
}

} // namespace priccati::internal
