// FLINT's headers, and all that differs between FLINT 2.9 and 3. Other files include FLINT through this one.
#pragma once

#include <type_traits>

// FLINT 3 declares its conversions only if GMP comes first.
#include <gmpxx.h>

#include <flint/flint.h>
#include <flint/fmpq.h>
#include <flint/fmpq_mat.h>
#include <flint/fmpq_poly.h>
#include <flint/fmpz.h>
#include <flint/fmpz_factor.h>
#include <flint/fmpz_lll.h>
#include <flint/fmpz_mat.h>
#include <flint/fmpz_mpoly.h>
#include <flint/fmpz_mpoly_factor.h>
#include <flint/fmpz_poly.h>
#include <flint/fmpz_poly_factor.h>
#include <flint/fmpz_vec.h>
#include <flint/fq_nmod.h>
#include <flint/fq_nmod_mpoly.h>
#include <flint/fq_nmod_mpoly_factor.h>
#include <flint/fq_nmod_poly.h>
#include <flint/fq_nmod_poly_factor.h>
#include <flint/mpoly.h>
#include <flint/nmod.h>
#include <flint/nmod_mpoly.h>
#include <flint/nmod_mpoly_factor.h>
#include <flint/nmod_poly.h>
#include <flint/nmod_poly_factor.h>
#include <flint/ulong_extras.h>

namespace priccati::internal {

using FlintRandomState = std::remove_extent_t<flint_rand_t>;
#if __FLINT_RELEASE >= 30200
inline void flintRandomInit(FlintRandomState* state) { flint_rand_init(state); }
inline void flintRandomClear(FlintRandomState* state) { flint_rand_clear(state); }
#else
inline void flintRandomInit(FlintRandomState* state) { flint_randinit(state); }
inline void flintRandomClear(FlintRandomState* state) { flint_randclear(state); }
#endif

} // namespace priccati::internal
