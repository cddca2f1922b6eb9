#include "polynomial/convolver.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <utility>

#include "core/parallel.hpp"
#include "core/shared_state.hpp"
#include "core/size.hpp"
#include "core/tuning.hpp"
#include "polynomial/pointwise.hpp"

namespace priccati::internal {

namespace {

constexpr Index primeCount = 3;
constexpr Index longestCycle = Index{1} << 24;
constexpr Index shortestCycle = 16;
constexpr std::array<Word, primeCount> transformPrimes = {754974721, 469762049, 167772161};
constexpr std::array<Word, primeCount> primitiveRoots = {11, 3, 3};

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

Words rootTable(const Modulus& q, Word generator, Index count) {
  Words roots(count);
  roots[0] = q.reduce(Wide{1} << 32U);
  for (Index filled = 1; filled < count; filled *= 2) {
    q.scale(&roots[filled], roots.data(), q.pow(generator, (q.prime() - 1) / (4 * filled)), filled);
  }
  return roots;
}

} // namespace

struct PrimeTable {
  /// `generator` is no square, and `earlier` of the transform primes come before this one.
  PrimeTable(Word prime, Word generator, Index earlier, Index length)
      : modulus(prime), roots(rootTable(modulus, generator, length / 2)),
        inverseRoots(rootTable(modulus, modulus.inverse(generator), length / 2)),
        negatedInverse(prime - 2) { // since q = 1 mod 2^16
    for (Index j = 0; j < earlier; ++j) {
      inversesOfEarlier.push_back(modulus.inverse(modulus.reduce(transformPrimes[j])));
    }
  }
  Modulus modulus;
  Words roots;
  Words inverseRoots;
  Word negatedInverse;
  Words inversesOfEarlier;
};

struct Convolver::Tables {
  Index length;
  std::vector<PrimeTable> primes;
};

namespace {

constinit std::shared_ptr<const Convolver::Tables> longestTables;

// The tables of a length serve all shorter ones, so the longest so far are shared. They are built and freed outside
// the lock, which their allocator takes too.
std::shared_ptr<const Convolver::Tables> tablesFor(Index length) {
  if (const auto lock = lockSharedState(); longestTables && longestTables->length >= length) {
    return longestTables;
  }
  auto tables = std::make_shared<Convolver::Tables>();
  tables->length = std::max<Index>(length, 1024);
  for (Index i = 0; i < primeCount; ++i) {
    tables->primes.emplace_back(transformPrimes[i], primitiveRoots[i], i, tables->length);
  }
  std::shared_ptr<const Convolver::Tables> replaced;
  if (const auto lock = lockSharedState(); !longestTables || longestTables->length < length) {
    replaced = std::exchange(longestTables, tables);
  }
  return tables;
}

bool hasOwnRoots(const Modulus& p, Index length) {
  return p.prime() < Word{1} << 30U && (p.prime() - 1) % std::max(length, Index{1} << 16) == 0;
}

// A thread works modulo one such prime at a time.
std::shared_ptr<const Convolver::Tables> ownTablesFor(const Modulus& p, Index length) {
  thread_local std::shared_ptr<const Convolver::Tables> last;
  if (!last || last->primes[0].modulus.prime() != p.prime() || last->length < length) {
    Word generator = 3;
    while (p.pow(generator, p.prime() / 2) == 1) {
      ++generator;
    }
    length = std::max<Index>(length, 1024);
    last = std::make_shared<const Convolver::Tables>(Convolver::Tables{length, {{p.prime(), generator, 0, length}}});
  }
  return last;
}

} // namespace

bool Convolver::supports(const Modulus& modulus, Index length, Index terms) {
  return length <= longestCycle && primesNeeded(modulus, terms) <= primeCount;
}

Convolver::Convolver(const Modulus& modulus, Index length, Index terms, Instructions instructions)
    : modulus_(modulus),
      length_(static_cast<Index>(std::bit_ceil(static_cast<std::size_t>(std::max(length, shortestCycle))))),
      primes_(hasOwnRoots(modulus, length_) ? 1 : primesNeeded(modulus, terms)), instructions_(instructions) {
  ensure(supports(modulus, length, terms), "a convolution fits the transform primes");
  tables_ = hasOwnRoots(modulus, length_) ? ownTablesFor(modulus, length_) : tablesFor(length_);
}

Convolver::Spectrum Convolver::forward(std::span<const Word> input) const {
  Spectrum spectrum(primes_ * length_);
  for (Index i = 0; i < primes_; ++i) {
    checkpoint();
    const PrimeTable& table = tables_->primes[i];
    Word* data = &spectrum[i * length_];
    for (Index from = 0; from < std::ssize(input); from += length_) {
      table.modulus.addScaled(data, &input[from], 1, std::min(length_, std::ssize(input) - from));
    }
    forwardTransform(data, length_, {table.modulus.prime(), table.negatedInverse, table.roots.data()}, instructions_);
    table.modulus.scale(data, data, 1, length_);
  }
  return spectrum;
}

Convolver::Spectrum Convolver::products(std::span<const Spectrum* const> left,
                                        std::span<const Spectrum* const> right) const {
  constexpr Index chunk = 512;
  const Index count = std::min(chunk, length_);
  std::vector<Wide> sums(count);
  Spectrum result(primes_ * length_);
  for (Index at = 0; at < std::ssize(result); at += count) {
    const Modulus& q = tables_->primes[at / length_].modulus;
    for (Index k = 0; k < std::ssize(left); ++k) {
      q.accumulate(sums.data(), left[k]->data() + at, right[k]->data() + at, count);
    }
    q.collect(&result[at], sums.data(), count);
  }
  return result;
}

Convolver::Spectrum Convolver::product(const Spectrum& left, const Spectrum& right) const {
  return products(std::array{&left}, std::array{&right});
}

std::vector<Convolver::Spectrum> Convolver::matrixProduct(std::span<const Spectrum> left,
                                                          std::span<const Spectrum> right, Index inner) const {
  std::vector<Spectrum> result(left.size() / inner * (right.size() / inner), Spectrum(primes_ * length_));
  const Index piece = std::clamp<Index>(length_ / 4, shortestCycle, 256);
  parallelFor(primes_ * length_ / piece, tuning::productNanoseconds * size::table(piece, result.size(), inner),
              [&](Index k) {
                multiplyPointwise(tables_->primes[k * piece / length_].modulus, left, right, inner, result, k * piece,
                                  piece, instructions_);
              });
  return result;
}

// Garner's mixed-radix digits replace the residues, and are summed modulo p.
void Convolver::inverse(Spectrum spectrum, Index first, std::span<Word> out) const {
  const Index count = std::ssize(out);
  std::fill(out.begin(), out.end(), 0);
  Word weight = 1;
  for (Index i = 0; i < primes_; ++i) {
    checkpoint();
    const PrimeTable& table = tables_->primes[i];
    const Modulus& q = table.modulus;
    Word* data = &spectrum[i * length_];
    inverseTransform(data, length_, {q.prime(), table.negatedInverse, table.inverseRoots.data()}, instructions_);
    std::array<Word, primeCount + 1> divisors{}; // divisors[j] = 1 / (q_j ... q_(i-1))
    divisors[i] = 1;
    for (Index j = i - 1; j >= 0; --j) {
      divisors[j] = q.mul(divisors[j + 1], table.inversesOfEarlier[j]);
    }
    const auto inverseLength = static_cast<Word>(q.prime() - (q.prime() - 1) / length_);
    Word* digits = data + first;
    q.scale(digits, digits, q.mul(inverseLength, divisors[0]), count);
    for (Index j = 0; j < i; ++j) {
      q.addScaled(digits, &spectrum[j * length_ + first], q.neg(divisors[j]), count);
    }
    modulus_.addScaled(out.data(), digits, weight, count);
    weight = modulus_.mul(weight, q.prime());
  }
}

} // namespace priccati::internal
