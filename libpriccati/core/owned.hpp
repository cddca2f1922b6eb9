// Owners for FLINT's objects.
#pragma once

#include <functional>

#include "core/long_numbers.hpp"

namespace priccati::internal {

/// Owns a FLINT object: `init` and `clear` are called with it and the context arguments.
template <class Struct> class Owned {
public:
  template <class Init, class Clear, class... Context>
  Owned(Init init, Clear clear, Context... context) : clear_([=](Struct* value) { clear(value, context...); }) {
    init(&value_, context...);
  }
  ~Owned() { clear_(&value_); }
  Owned(const Owned&) = delete;
  Owned& operator=(const Owned&) = delete;

  Struct* get() { return &value_; }
  Struct* operator->() { return &value_; }

private:
  Struct value_{};
  std::function<void(Struct*)> clear_;
};

/// One of FLINT's integers, for the time of a call.
class Fmpz {
public:
  Fmpz() = default;
  explicit Fmpz(const mpz_class& n) { fmpz_set_mpz(&value_, n.get_mpz_t()); }
  ~Fmpz() { fmpz_clear(&value_); }
  Fmpz(const Fmpz&) = delete;
  Fmpz& operator=(const Fmpz&) = delete;

  fmpz* get() { return &value_; }

private:
  fmpz value_ = 0;
};

inline mpz_class toGmp(const fmpz* n) {
  requireRoom(wordsOf(*n));
  mpz_class result;
  fmpz_get_mpz(result.get_mpz_t(), n);
  return result;
}

} // namespace priccati::internal
