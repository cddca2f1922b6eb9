// The hot loops at every width, against plain integers.
#include "property.hpp"

#include "kernel/compiled.hpp"
#include "polynomial/convolver.hpp"

namespace {

/// The loops of AVX-512 in ordinary instructions, so that they are tested on any processor.
struct SixteenLanes {
  static constexpr Index width = 16;
};
constexpr Kernels emulated = compiledFor<SixteenLanes>("emulated");

void forAllKernels(const std::function<void(const Modulus&)>& property) {
  std::vector<const Kernels*> all = availableKernels();
  all.push_back(&emulated);
  forRandom({{2}, {32003}, {998244353}, {2147483647}}, 2, [&](const Field& field) {
    for (const Kernels* kernels : all) {
      INFO(kernels->name);
      property(Modulus(field.modulus().prime(), *kernels));
    }
  });
}

/// Half of them are as large as can be.
Words residues(const Modulus& p, Index count) {
  Words words(count);
  std::ranges::generate(
      words, [&] { return static_cast<Word>(std::min<Wide>(randomBelow(2 * Wide{p.prime()}), p.prime() - 1)); });
  return words;
}

Words productByDefinition(const Modulus& p, const Words& a, const Words& b, Index length) {
  Words product(length);
  for (Index i = 0; i < std::ssize(a); ++i) {
    for (Index j = 0; j < std::ssize(b); ++j) {
      Word& sum = product[(i + j) % length];
      sum = (sum + Wide{a[i]} * b[j]) % p.prime();
    }
  }
  return product;
}

} // namespace

TEST_CASE("the loops on arrays", "[arithmetic]") {
  forAllKernels([](const Modulus& p) {
    const Index count = randomIndex(0, 1) == 0 ? 95 : 287;
    const Words a = residues(p, count);
    const Words b = residues(p, count + 9);
    const Word c = p.prime() - 1;
    const auto expect = [&](const Words& found, const std::function<__uint128_t(Index)>& entry) {
      Words expected(count);
      std::ranges::generate(expected,
                            [&, i = Index{0}]() mutable { return static_cast<Word>(entry(i++) % p.prime()); });
      CHECK(found == expected);
    };
    Words out = a;
    p.addTo(out.data(), b.data(), count);
    p.addScaled(out.data(), b.data(), c / 3, count);
    p.subFrom(out.data(), &b[1], count);
    expect(out, [&](Index i) { return a[i] + Wide{b[i]} * (c / 3 + 1) + p.prime() - b[i + 1]; });
    p.multiply(out.data(), a.data(), b.data(), count);
    p.scale(out.data(), out.data(), c, count);
    expect(out, [&](Index i) { return __uint128_t{a[i]} * b[i] * c; });
    std::vector<Wide> sums(count);
    for (Index k = 0; k < 5; ++k) {
      p.accumulate(sums.data(), a.data(), b.data(), count);
      p.accumulateScaled(sums.data(), a.data(), c, count);
    }
    p.collect(out.data(), sums.data(), count);
    expect(out, [&](Index i) { return __uint128_t{a[i]} * 5 * (b[i] + c); });
    CHECK(std::ranges::count(sums, 0) == count);
    p.combine(out.data(), {a.data(), 9}, b.data(), 1, count);
    expect(out, [&](Index i) { return p.dot(a.data(), &b[i], 9); });
    const std::vector<SparseTerm> sparse(9, {0, 5});
    p.combine(out.data(), a.data(), sparse, b.data(), count);
    expect(out, [&](Index i) { return __uint128_t{a[5]} * 9 * b[i]; });
    if (const Index whole = count / gatheredWords * gatheredWords; p.prime() > 2) {
      out = a;
      p.kernels().euclideanStep(out.data(), b.data(), &b[1], &b[2], p.prime(), whole);
      p.scale(out.data(), out.data(), p.reduce(Wide{1} << 32U), whole);
      expect(out,
             [&](Index i) { return i < whole ? Wide{a[i]} * b[2] + Wide{b[i]} * b[3] + Wide{b[i + 1]} * b[4] : a[i]; });
    }
    __uint128_t sum = 0;
    for (Index i = 0; i < count; ++i) {
      sum += __uint128_t{a[i]} * b[i];
    }
    CHECK(p.dot(a.data(), b.data(), count) == static_cast<Word>(sum % p.prime()));
    out = a;
    out[7] = 0;
    p.invertAll(out);
    p.multiply(out.data(), out.data(), a.data(), count);
    expect(out, [&](Index i) { return i != 7 && a[i] != 0 ? 1 : 0; });
  });
}

TEST_CASE("transforms, whole and cut short", "[arithmetic]") {
  forAllKernels([](const Modulus& p) {
    for (const Index length :
         {randomIndex(5, 64), randomIndex(129, 210), randomIndex(1025, 1700), randomIndex(8200, 14000)}) {
      const Words a = residues(p, std::min<Index>(length / 2, 40));
      const Words b = residues(p, length + 1 - std::ssize(a));
      for (const Convolver& convolver :
           {Convolver::forProducts(p, length, 2 * length), Convolver(p, length / 3, 2 * length)}) {
        Words product(std::min(length, convolver.length()));
        convolver.inverse(convolver.product(convolver.forward(a), convolver.forward(b)), 0, product);
        CHECK(product == productByDefinition(p, a, b, std::ssize(product)));
      }
    }
  });
}

TEST_CASE("long sums of products of transforms", "[arithmetic]") {
  forAllKernels([](const Modulus& p) {
    constexpr Index terms = 19;
    const Convolver convolver(p, 64, 64 * terms);
    const Words a = residues(p, 64);
    const std::vector<Spectrum> spectra(terms, convolver.forward(a));
    const std::vector<const Spectrum*> factors(terms, spectra.data());
    Words expected = productByDefinition(p, a, a, 64);
    p.scale(expected.data(), expected.data(), p.reduce(terms), 64);
    for (const Spectrum& sum :
         {convolver.products(factors, factors), convolver.matrixProduct(spectra, spectra, terms)[0]}) {
      Words found(64);
      convolver.inverse(sum, 0, found);
      CHECK(found == expected);
    }
  });
}

TEST_CASE("loops that disagree lose their trial, however fast they are", "[arithmetic]") {
  Kernels broken = portableKernels;
  broken.forward = [](Word*, Index, Index, Twiddles) {};
  CHECK(&fasterOf(portableKernels, broken) == &portableKernels);
}
