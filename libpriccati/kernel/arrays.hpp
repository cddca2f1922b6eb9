// The loops on arrays modulo a prime below 2^31.
#pragma once

#include "kernel/lanes.hpp"

namespace priccati::internal {

template <class Isa> struct ArrayLoops {
  static void add(Word* out, const Word* a, Word p, Index count) {
    along<Isa>(count, [=]<class L>(L, Index i) {
      L::store(out + i, L::fold(L::load(out + i) + L::load(a + i), L::spread(p)));
    });
  }

  static void subtract(Word* out, const Word* a, Word p, Index count) {
    along<Isa>(count, [=]<class L>(L, Index i) {
      L::store(out + i, L::fold(L::load(out + i) + p - L::load(a + i), L::spread(p)));
    });
  }

  static void scale(Word* out, const Word* a, Factor c, Word p, Index count) {
    along<Isa>(count, [=]<class L>(L, Index i) { L::store(out + i, L::times(L::load(a + i), c, L::spread(p))); });
  }

  static void addScaled(Word* out, const Word* a, Factor c, Word p, Index count) {
    along<Isa>(count, [=]<class L>(L, Index i) {
      L::store(out + i, L::fold(L::load(out + i) + L::times(L::load(a + i), c, L::spread(p)), L::spread(p)));
    });
  }

  static void multiply(Word* out, const Word* a, const Word* b, const Reducer& reducer, Index count) {
    along<Isa>(count, [=]<class L>(L, Index i) {
      const auto u = L::load(a + i);
      const auto v = L::load(b + i);
      L::store(out + i, L::reduce(L::evenProducts(u, v), L::oddProducts(u, v), reducer));
    });
  }

  static Wide dot(const Word* a, const Word* b, Wide* high, Index count) {
    return high == nullptr ? dotFrom<false, Isa::width>(a, b, high, count)
                           : dotFrom<true, Isa::width>(a, b, high, count);
  }

  static void accumulate(Wide* sums, const Word* a, const Word* b, Wide overflow, Index count) {
    addProducts(sums, a, overflow, count, [=]<class L>(L, Index i) {
      if constexpr (L::width == 1) {
        return b[i];
      } else {
        return L::widen(b + i);
      }
    });
  }

  static void accumulateScaled(Wide* sums, const Word* a, Word c, Wide overflow, Index count) {
    addProducts(sums, a, overflow, count, [=]<class L>(L, Index) { return L::spread(c); });
  }

  static void collect(Word* out, Wide* sums, const Reducer& reducer, Index count) {
    along<Isa>(count, [=]<class L>(L, Index i) {
      if constexpr (L::width == 1) {
        out[i] = L::reduce(sums[i], 0, reducer);
        sums[i] = 0;
      } else {
        const auto first = L::load(sums + i);
        const auto second = L::load(sums + i + L::width / 2);
        L::store(out + i, L::reduce(L::highsInOrder(first, second), L::lowsInOrder(first, second), reducer));
        L::store(sums + i, L::spread(0));
        L::store(sums + i + L::width / 2, L::spread(0));
      }
    });
  }

  static void combine(Word* out, const Word* weights, Index terms, const Word* rows, Index stride,
                      const Reducer& reducer, Index count) {
    combineAll(out, terms, rows, reducer, count, [=](Index k) { return Term{weights[k], k * stride}; });
  }

  static void combineSparse(Word* out, const Word* weights, const SparseTerm* terms, Index termCount, const Word* rows,
                            const Reducer& reducer, Index count) {
    combineAll(out, termCount, rows, reducer, count, [=](Index k) {
      return Term{weights[terms[k].weight], terms[k].row * count};
    });
  }

  // Montgomery's reduction. Newton's iteration gives 1/p modulo 2^32.
  static void euclideanStep(Word* out, const Word* a, const Word* b, const Word* c, Word p, Index count) {
    using L = Lanes<Isa>;
    using V = typename L::V;
    Word inverse = (3 * p) ^ 2U;
    for (Index bits = 5; bits < 32; bits *= 2) {
      inverse *= 2 - p * inverse;
    }
    const V prime = L::spread(p);
    const auto sumOf = [c0 = L::spread(c[0]), c1 = L::spread(c[1]), c2 = L::spread(c[2])](V u, V v, V w) {
      return L::evenProducts(u, c0) + L::evenProducts(v, c1) + L::evenProducts(w, c2);
    };
    const auto multipleOf = [&](typename L::U sum) {
      return L::evenProducts(V(L::evenProducts(V(sum), L::spread(inverse))), prime);
    };
    for (Index i = 0; i < count; i += L::width) {
      const V u = L::load(out + i);
      const V v = L::load(a + i);
      const V w = L::load(b + i);
      const auto even = sumOf(u, v, w);
      const auto odd = sumOf(L::odds(u), L::odds(v), L::odds(w));
      const V high = L::fold(L::highs(even, odd), prime);
      L::store(out + i, L::fold(high + prime - L::highs(multipleOf(even), multipleOf(odd)), prime));
    }
  }

private:
  struct Term {
    Word weight;
    Index offset;
  };

  template <bool WantsHigh, Index Width> static Wide dotFrom(const Word* a, const Word* b, Wide* high, Index count) {
    using L = Lanes<Isa, Width>;
    Wide total = 0;
    if (count >= Width) {
      typename L::U sum{};
      typename L::U highs{};
      for (; count >= Width; count -= Width, a += Width, b += Width) {
        const auto even = L::evenProducts(L::load(a), L::load(b));
        const auto odd = L::oddProducts(L::load(a), L::load(b));
        sum += even + odd;
        highs += (even >> 32U) + (odd >> 32U);
      }
      total = across(sum);
      if constexpr (WantsHigh) {
        *high += across(highs);
      }
    }
    if constexpr (Width > 1) {
      total += dotFrom<WantsHigh, (Width > 4 ? Width / 2 : 1)>(a, b, high, count);
    }
    return total;
  }

  template <class U> static Wide across(U sums) {
    if constexpr (sizeof(U) == sizeof(Wide)) {
      return sums;
    } else {
      Wide total = 0;
      for (std::size_t k = 0; k < sizeof(U) / sizeof(Wide); ++k) {
        total += sums[k];
      }
      return total;
    }
  }

  template <class Other> static void addProducts(Wide* sums, const Word* a, Wide overflow, Index count, Other other) {
    along<Isa>(count, [=]<class L>(L lanes, Index i) {
      if constexpr (L::width == 1) {
        sums[i] = L::fold(sums[i] + L::evenProducts(a[i], other(lanes, i)), overflow);
      } else {
        for (Index at = i; at < i + L::width; at += L::width / 2) {
          const auto sum = typename L::U(L::load(sums + at)) + L::evenProducts(L::widen(a + at), other(lanes, at));
          L::store(sums + at, typename L::V(L::fold(sum, overflow)));
        }
      }
    });
  }

  template <class TermAt>
  static void combineAll(Word* out, Index terms, const Word* rows, const Reducer& reducer, Index count, TermAt termAt) {
    Index first = 0;
    for (; first + 4 * Isa::width <= count; first += 4 * Isa::width) {
      combineBlock<Lanes<Isa>, 4>(out + first, terms, rows + first, reducer, termAt);
    }
    if (first + 3 * Isa::width <= count) {
      combineBlock<Lanes<Isa>, 3>(out + first, terms, rows + first, reducer, termAt);
      first += 3 * Isa::width;
    } else if (first + 2 * Isa::width <= count) {
      combineBlock<Lanes<Isa>, 2>(out + first, terms, rows + first, reducer, termAt);
      first += 2 * Isa::width;
    }
    along<Isa>(
        count, [&]<class L>(L, Index i) { combineBlock<L, 1>(out + i, terms, rows + i, reducer, termAt); }, first);
  }

  template <class L, Index Registers, class TermAt>
  static void combineBlock(Word* out, Index terms, const Word* rows, const Reducer& reducer, TermAt termAt) {
    typename L::U sums[2 * Registers] = {}; // NOLINT(modernize-avoid-c-arrays): see kernels.hpp
    for (Index k = 0; k < terms;) {
      for (auto& sum : sums) {
        sum = k == 0 ? sum : L::fold(sum, reducer.overflow);
      }
      for (const Index last = terms - k < reducer.run ? terms : k + reducer.run; k < last; ++k) {
        const Term term = termAt(k);
        const auto weight = L::spread(term.weight);
#pragma GCC unroll 4
        for (Index r = 0; r < Registers; ++r) {
          const auto words = L::load(rows + term.offset + r * L::width);
          sums[2 * r] += L::evenProducts(words, weight);
          if constexpr (L::width > 1) {
            sums[2 * r + 1] += L::evenProducts(L::odds(words), weight);
          }
        }
      }
    }
#pragma GCC unroll 4
    for (Index r = 0; r < Registers; ++r) {
      L::store(out + r * L::width, L::reduce(sums[2 * r], sums[2 * r + 1], reducer));
    }
  }
};

} // namespace priccati::internal
