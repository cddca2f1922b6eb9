// The number-theoretic transform modulo one prime q < 2^30, with Harvey's lazy reduction, and products of transforms.
//
// Each pass takes two levels, down to blocks of one register. The levels below that take a pass each.
#pragma once

#include "kernel/lanes.hpp"

namespace priccati::internal {

template <class Isa> class TransformLoops {
  using L = Lanes<Isa>;
  using V = typename L::V;
  using U = typename L::U;
  static constexpr Index width = L::width;
  static constexpr Index leafLength = 4 * width;
  /// So many products of 60 bits can join a sum of 63.
  static constexpr Index run = 8;

public:
  template <bool Forward> static void transform(Word* data, Index length, Index block, Twiddles t) {
    // Blocks up to this length stay in the first cache, and go level by level.
    constexpr Index cachedLength = 64 * leafLength;
    if (__builtin_ctzll(length / leafLength) % 2 == 1) {
      inParts<Forward>(data, length, block, t, 2, [&] { oneLevel<Forward>(data, length, block, t); });
    } else if (length > cachedLength) {
      inParts<Forward>(data, length, block, t, 4, [&] { twoLevels<Forward>(data, length, block, 1, t); });
    } else if constexpr (Forward) {
      for (Index count = 1; length / count > leafLength; count *= 4) {
        twoLevels<true>(data, length / count, block * count, count, t);
      }
      leaves<true>(data, block * (length / leafLength), length / leafLength, t);
    } else {
      leaves<false>(data, block * (length / leafLength), length / leafLength, t);
      for (Index count = length / leafLength / 4; count >= 1; count /= 4) {
        twoLevels<false>(data, length / count, block * count, count, t);
      }
    }
  }

  template <bool Forward> static void oneLevel(Word* data, Index length, Index block, Twiddles t) {
    const Root root = rootOf(block, t);
    for (Word* at = data; at < data + length / 2; at += width) {
      V a = L::load(at);
      V b = L::load(at + length / 2);
      butterfly<Forward>(a, b, root, t.prime);
      L::store(at, a);
      L::store(at + length / 2, b);
    }
  }

  static void products(Word* out, const Word* const* left, const Word* const* right, Index terms, Word q, Index first,
                       Index count) {
    // The usual sums are short, and a loop over their terms would cost as much as they do.
    if (terms == 1) {
      productsOf(out, left, right, 1, q, first, count);
    } else if (terms == 2) {
      productsOf(out, left, right, 2, q, first, count);
    } else {
      productsOf(out, left, right, terms, q, first, count);
    }
  }

  static void pairOfSums(Word* out, const Word* row, const Word* columns, Index inner, const Reducer& reducer) {
    constexpr Index registers = 2 * gatheredWords / width;
    U sums[2 * registers] = {}; // NOLINT(modernize-avoid-c-arrays): see kernels.hpp
    for (Index k = 0; k < inner;) {
      for (const Index last = inner - k < run ? inner : k + run; k < last; ++k) {
#pragma GCC unroll 8
        for (Index r = 0; r < registers; ++r) {
          const Index at = k * gatheredWords + r * width % gatheredWords;
          const V a = L::load(row + at);
          const V b = L::load(columns + r * width / gatheredWords * inner * gatheredWords + at);
          sums[2 * r] += L::evenProducts(a, b);
          sums[2 * r + 1] += L::oddProducts(a, b);
        }
      }
      for (U& sum : sums) {
        sum = L::fold(sum, reducer.overflow);
      }
    }
#pragma GCC unroll 8
    for (Index r = 0; r < registers; ++r) {
      L::store(out + r * width, L::reduce(sums[2 * r], sums[2 * r + 1], reducer));
    }
  }

private:
  // Montgomery's reduction. Since q = 1 mod 2^16, -1/q is q - 2 modulo 2^32.
  [[gnu::always_inline]] static void productsOf(Word* out, const Word* const* left, const Word* const* right,
                                                Index terms, Word q, Index first, Index count) {
    const auto cleared = [=](U sum) {
      return sum + L::evenProducts(V(L::evenProducts(V(sum), L::spread(q - 2))), L::spread(q));
    };
    for (Index start = 0; start < terms; start += run) {
      const Index last = terms - start < run ? terms : start + run;
      for (Index i = first; i < first + count; i += width) {
        U even{};
        U odd{};
        for (Index k = start; k < last; ++k) {
          even += L::evenProducts(L::load(left[k] + i), L::load(right[k] + i));
          odd += L::oddProducts(L::load(left[k] + i), L::load(right[k] + i));
        }
        const V sum = L::fold(L::highs(cleared(even), cleared(odd)), L::spread(2 * q));
        L::store(out + i, start == 0 ? sum : L::fold(sum + L::load(out + i), L::spread(2 * q)));
      }
    }
  }

  struct Root {
    V value;
    V quotient;
    V oddQuotient;
  };
  struct Four {
    V a, b, c, d;

    static Four load(const Word* at, Index step) {
      return {L::load(at), L::load(at + step), L::load(at + 2 * step), L::load(at + 3 * step)};
    }
    void store(Word* at, Index step) const {
      L::store(at, a);
      L::store(at + step, b);
      L::store(at + 2 * step, c);
      L::store(at + 3 * step, d);
    }
  };

  static Root rootOf(Index block, const Twiddles& t) {
    return {L::spread(t.roots[block]), L::spread(t.quotients[block]), L::spread(t.quotients[block])};
  }

  /// For blocks of length 2 Span, from this one on.
  template <Index Span> static Root rootsFrom(Index block, const Twiddles& t) {
    const auto spreadOut = [](V a) { return L::template shuffle<[](Index i) { return i / Span; }>(a, a); };
    const V quotient = spreadOut(L::load(t.quotients + block));
    return {spreadOut(L::load(t.roots + block)), quotient, Span == 1 ? L::odds(quotient) : quotient};
  }

  template <bool Forward> static void butterfly(V& a, V& b, const Root& root, Word prime) {
    const V twice = L::spread(2 * prime);
    const auto times = [&](V u) {
      return u * root.value -
             L::highs(L::evenProducts(u, root.quotient), L::evenProducts(L::odds(u), root.oddQuotient)) * prime;
    };
    if constexpr (Forward) {
      const V low = L::fold(a, twice);
      const V high = times(b);
      a = low + high;
      b = low + twice - high;
    } else {
      const V sum = a + b;
      b = times(a + twice - b);
      a = L::fold(sum, twice);
    }
  }

  template <bool Forward>
  static void butterflies(Four& v, const Root& whole, const Root& low, const Root& high, Word prime) {
    if constexpr (Forward) {
      butterfly<true>(v.a, v.c, whole, prime);
      butterfly<true>(v.b, v.d, whole, prime);
    }
    butterfly<Forward>(v.a, v.b, low, prime);
    butterfly<Forward>(v.c, v.d, high, prime);
    if constexpr (!Forward) {
      butterfly<false>(v.a, v.c, whole, prime);
      butterfly<false>(v.b, v.d, whole, prime);
    }
  }

  template <bool Forward, class Pass>
  static void inParts(Word* data, Index length, Index block, const Twiddles& t, Index parts, Pass pass) {
    if constexpr (Forward) {
      pass();
    }
    for (Index k = 0; k < parts; ++k) {
      transform<Forward>(data + k * (length / parts), length / parts, parts * block + k, t);
    }
    if constexpr (!Forward) {
      pass();
    }
  }

  template <bool Forward> static void twoLevels(Word* data, Index length, Index block, Index count, Twiddles t) {
    const Index step = length / 4;
    for (Index k = block; k < block + count; ++k, data += length) {
      const Root whole = rootOf(k, t);
      const Root low = rootOf(2 * k, t);
      const Root high = rootOf(2 * k + 1, t);
      for (Word* at = data; at < data + step; at += width) {
        Four v = Four::load(at, step);
        butterflies<Forward>(v, whole, low, high, t.prime);
        v.store(at, step);
      }
    }
  }

  /// Brings the words that are Span apart in one register into the same lane of two. It is its own inverse.
  template <Index Span> static void exchange(V& a, V& b) {
    const V low = L::template shuffle<[](Index i) { return (i & Span) == 0 ? i : i - Span + width; }>(a, b);
    b = L::template shuffle<[](Index i) { return (i & Span) == 0 ? i + Span : i + width; }>(a, b);
    a = low;
  }

  /// The levels from length 2 Span down, where `block` is the first of that length. Each has a pass of its own, since
  /// several levels on one pair of registers would wait for each other.
  template <bool Forward, Index Span> static void insideRegisters(Word* data, Index length, Index block, Twiddles t) {
    if constexpr (!Forward && Span > 1) {
      insideRegisters<false, Span / 2>(data, length, 2 * block, t);
    }
    const auto reduced = [&](V a) { return L::fold(L::fold(a, L::spread(2 * t.prime)), L::spread(t.prime)); };
    Index next = block;
    for (Word* at = data; at < data + length; at += 2 * width, next += width / Span) {
      V a = L::load(at);
      V b = L::load(at + width);
      if constexpr (Forward) {
        exchange<Span>(a, b);
      }
      butterfly<Forward>(a, b, rootsFrom<Span>(next, t), t.prime);
      if constexpr (!Forward) {
        exchange<Span>(a, b);
      }
      L::store(at, Forward && Span == 1 ? reduced(a) : a);
      L::store(at + width, Forward && Span == 1 ? reduced(b) : b);
    }
    if constexpr (Forward && Span > 1) {
      insideRegisters<true, Span / 2>(data, length, 2 * block, t);
    }
  }

  template <bool Forward> [[gnu::flatten]] static void leaves(Word* data, Index block, Index count, Twiddles t) {
    if constexpr (Forward) {
      twoLevels<true>(data, leafLength, block, count, t);
    }
    insideRegisters<Forward, width / 2>(data, count * leafLength, 4 * block, t);
    if constexpr (!Forward) {
      twoLevels<false>(data, leafLength, block, count, t);
    }
  }
};

} // namespace priccati::internal
