// From images in finite fields to polynomials in characteristic 0. All searching happens in images, and this is the one
// way back.
//
// The images at one prime give the coordinates of the coefficients mod p, and many primes give the coordinates. So the
// result must be canonical: the same in every image. Unlucky primes are finitely many. Their images nearly always have
// other degrees, and so are kept apart. For the rest, the later half of the primes is tried by itself too. Nothing is
// returned that the caller has not confirmed exactly.
//
// A result of h bits takes about h/29 primes if its denominators are small, and twice as many if not. Each costs one
// image for each factor of the minpoly. With parameters it costs one for each point of `sparse_fractions.hpp`.
#pragma once

#include "lifting/image.hpp"

namespace priccati::internal {

struct Lifting {
  ExactField field;
  /// Names the result, in reports and refusals.
  std::string what;
  /// Runs on any thread. Unset where the image does not suit.
  std::function<std::optional<Polys>(const Image&)> inImage;
  /// Runs on this thread.
  std::function<bool(const KPolys&)> confirm;
  /// If set, the number of the first prime to take. It is left at the first that was not, so that a retry meets new
  /// ones.
  Index* nextPrime = nullptr;
  /// For a result that may not exist: how many primes may fail for each one that gives an image, and the most images.
  std::optional<Index> patience = std::nullopt;
  std::optional<Index> mostImages = std::nullopt;
  /// If set, the work needs an image of this larger field. Its result must not depend on which.
  std::optional<ExactField> workField = std::nullopt;
};

/// Unset only if `patience` is set. Throws a `LimitError` once the images pass the size limit.
std::optional<KPolys> lift(const Lifting& lifting);

} // namespace priccati::internal
