#include "exact/m_poly.hpp"

#include "core/owned.hpp"
#include "core/parallel.hpp"
#include "core/shared_state.hpp"

#include <algorithm>
#include <cstring>
#include <map>

namespace priccati::internal {

namespace {

/// They hold no numbers, and are never freed, so a polynomial may outlive any other object.
const fmpz_mpoly_ctx_struct* contextFor(Index variables) {
  thread_local const fmpz_mpoly_ctx_struct* last = nullptr;
  if (last == nullptr || last->minfo->nvars != variables) {
    const auto lock = lockSharedState();
    static auto& all = *new std::map<Index, fmpz_mpoly_ctx_struct>;
    const auto [at, isNew] = all.try_emplace(variables);
    if (isNew) {
      fmpz_mpoly_ctx_init(&at->second, variables, ORD_LEX);
    }
    last = &at->second;
  }
  return last;
}

} // namespace

ParameterValues::ParameterValues(const Modulus& p, const Words& values) : powers_(values.size() * kept, 1) {
  for (Index at = 0; at < std::ssize(powers_); ++at) {
    powers_[at] = at % kept == 0 ? 1 : p.mul(powers_[at - 1], values[at / kept]);
  }
}

MPoly::MPoly(Index variables) : context_(contextFor(variables)) {
  ensureGmpIsSafe();
  fmpz_mpoly_init(&value_, context_);
}

MPoly::MPoly(Index variables, const std::vector<Term>& terms) : MPoly(variables) {
  std::vector<ulong> row(variables);
  for (const auto& [coefficient, powers] : terms) {
    if (std::ranges::max(powers) > largestPower) {
      throw LimitError("the exponent of a parameter is too large: the limit is 2^31-1");
    }
    std::ranges::copy(powers, row.begin());
    push(Fmpz(coefficient).get(), row.data());
  }
  fmpz_mpoly_sort_terms(&value_, context_);
  fmpz_mpoly_combine_like_terms(&value_, context_);
}

MPoly::MPoly(Index variables, std::span<const fmpz> coefficients) : MPoly(variables) {
  std::vector<ulong> powers(variables);
  for (powers[0] = coefficients.size(); powers[0]-- > 0;) {
    if (coefficients[powers[0]] != 0) {
      push(&coefficients[powers[0]], powers.data());
    }
  }
}

MPoly::MPoly(const MPoly& other) : MPoly(other.variables()) {
  requireRoom(other.words());
  fmpz_mpoly_set(&value_, &other.value_, context_);
}

MPoly::MPoly(MPoly&& other) noexcept : context_(other.context_) {
  fmpz_mpoly_init(&value_, context_);
  std::swap(value_, other.value_);
}

MPoly& MPoly::operator=(MPoly other) noexcept {
  std::swap(context_, other.context_);
  std::swap(value_, other.value_);
  return *this;
}

void MPoly::push(const fmpz* coefficient, const ulong* powers) {
  requireRoom(wordsOf(*coefficient) + static_cast<double>(variables()));
  fmpz_mpoly_push_term_fmpz_ui(&value_, coefficient, powers, context_);
}

// An exponent lies within one word, and the last variable takes the lowest bits of the first word.
void MPoly::readPowers(Index term, ulong* powers) const {
  const ulong mask = ~ulong{0} >> (FLINT_BITS - value_.bits);
  const ulong* word = value_.exps + term * mpoly_words_per_exp_sp(value_.bits, context_->minfo);
  ulong shift = 0;
  for (Index k = variables() - 1; k >= 0; --k, shift += value_.bits) {
    if (shift + value_.bits > FLINT_BITS) {
      ++word;
      shift = 0;
    }
    powers[k] = *word >> shift & mask;
  }
}

Index MPoly::powerOfX(Index term) const {
  const Index perWord = FLINT_BITS / static_cast<Index>(value_.bits);
  const Index field = variables() - 1;
  return static_cast<Index>(value_.exps[(term + 1) * (field / perWord + 1) - 1] >> (field % perWord * value_.bits));
}

std::vector<MPoly::Term> MPoly::terms() const {
  std::vector<Term> all;
  std::vector<ulong> powers(variables());
  for (Index k = 0; k < termCount(); ++k) {
    readPowers(k, powers.data());
    all.push_back({toGmp(value_.coeffs + k), Powers(powers.begin(), powers.end())});
  }
  return all;
}

Powers MPoly::degrees() const {
  std::vector<slong> all(variables());
  fmpz_mpoly_degrees_si(all.data(), &value_, context_);
  return {all.begin(), all.end()};
}

double MPoly::words(Index first, Index last) const {
  last = last < 0 ? termCount() : last;
  double sum = size::table(last - first, 2 * mpoly_words_per_exp_sp(value_.bits, context_->minfo));
  for (Index k = first; k < last; ++k) {
    sum += wordsOf(value_.coeffs[k]);
  }
  return sum;
}

Index MPoly::firstBelow(Index power) const {
  const fmpz* found = std::partition_point(value_.coeffs, value_.coeffs + termCount(),
                                           [&](const fmpz& c) { return powerOfX(&c - value_.coeffs) >= power; });
  return found - value_.coeffs;
}

std::optional<QPoly> MPoly::inX() const {
  if (!isZero() && termCount() > powerOfX(0) + 1) {
    return std::nullopt;
  }
  std::vector<ulong> powers(variables());
  for (Index k = 0; k < termCount(); ++k) {
    readPowers(k, powers.data());
    if (std::any_of(powers.begin() + 1, powers.end(), [](ulong e) { return e > 0; })) {
      return std::nullopt;
    }
  }
  const Index length = isZero() ? 0 : powerOfX(0) + 1;
  requireRoom(words() + size::table(length, 2));
  QPoly result;
  fmpq_poly_fit_length(result.get(), length);
  for (Index k = 0; k < termCount(); ++k) {
    fmpz_set(result.get()->coeffs + powerOfX(k), value_.coeffs + k);
  }
  result.get()->length = length;
  return result;
}

MPoly MPoly::rearranged(Index first, Index last, const std::function<Index(Index)>& to,
                        const std::function<mpz_class(Index)>& weight) const {
  struct Run {
    Index target;
    Index first;
    Index last;
    std::optional<mpz_class> weight;
  };
  std::vector<Run> runs;
  for (Index at = firstBelow(last), end = firstBelow(first), next = at; at < end; at = next) {
    const Index power = powerOfX(at);
    next = firstBelow(power);
    if (const Index target = to(power); target >= 0) {
      runs.push_back({target, at, next, weight ? std::optional(weight(power)) : std::nullopt});
    }
  }
  std::ranges::sort(runs, std::greater(), &Run::target);
  MPoly result(variables());
  std::vector<ulong> powers(variables());
  for (const Run& run : runs) {
    Fmpz factor(run.weight.value_or(1));
    Fmpz product;
    for (Index k = run.first; k < run.last; ++k) {
      readPowers(k, powers.data());
      powers[0] = run.target;
      if (run.weight) {
        fmpz_mul(product.get(), value_.coeffs + k, factor.get());
      }
      result.push(run.weight ? product.get() : value_.coeffs + k, powers.data());
    }
  }
  return result;
}

std::vector<Power<MPoly>> MPoly::coefficientsIn(Index variable) const {
  std::map<Index, MPoly, std::greater<>> parts;
  std::vector<ulong> powers(variables());
  for (Index k = 0; k < termCount(); ++k) {
    readPowers(k, powers.data());
    const auto exponent = static_cast<Index>(std::exchange(powers[variable], 0));
    parts.try_emplace(exponent, variables()).first->second.push(value_.coeffs + k, powers.data());
  }
  std::vector<Power<MPoly>> all;
  all.reserve(parts.size());
  for (auto& [exponent, part] : parts) {
    all.push_back({std::move(part), exponent});
  }
  return all;
}

Words MPoly::reduced(const Modulus& p, const ParameterValues& values) const {
  checkpoint();
  Words sums(isZero() ? 0 : powerOfX(0) + 1);
  thread_local std::vector<ulong> powers;
  powers.resize(variables());
  for (Index k = 0; k < termCount(); ++k) {
    readPowers(k, powers.data());
    const fmpz& c = value_.coeffs[k];
    Word term = COEFF_IS_MPZ(c) ? static_cast<Word>(fmpz_fdiv_ui(&c, p.prime())) : p.fromInteger(c);
    for (Index v = 1; v < std::ssize(powers); ++v) {
      term = powers[v] == 0 ? term : p.mul(term, values.power(p, v - 1, static_cast<Index>(powers[v])));
    }
    sums[powers[0]] = p.add(sums[powers[0]], term);
  }
  return sums;
}

void Transfer<MPoly>::append(std::string& bytes, const MPoly& f) {
  appendInteger(bytes, static_cast<long>(f.variables()));
  appendInteger(bytes, static_cast<long>(f.termCount()));
  for (const auto& [coefficient, powers] : f.terms()) {
    appendInteger(bytes, coefficient);
    for (const Index each : powers) {
      const auto exponent = static_cast<std::int32_t>(each);
      bytes.append(reinterpret_cast<const char*>(&exponent), sizeof exponent);
    }
  }
}

MPoly Transfer<MPoly>::take(std::string_view& bytes) {
  const Index variables = takeInteger(bytes).get_si();
  std::vector<MPoly::Term> terms(takeInteger(bytes).get_si(), {0, Powers(variables)});
  for (auto& [coefficient, powers] : terms) {
    coefficient = takeInteger(bytes);
    for (Index& each : powers) {
      std::int32_t exponent = 0;
      std::memcpy(&exponent, bytes.data(), sizeof exponent);
      bytes.remove_prefix(sizeof exponent);
      each = exponent;
    }
  }
  return {variables, terms};
}

} // namespace priccati::internal
