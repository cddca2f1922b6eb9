#include "lifting/lifting.hpp"

#include <chrono>
#include <map>
#include <set>
#include <span>

#include "core/owned.hpp"
#include "core/parallel.hpp"
#include "core/tuning.hpp"

namespace priccati::internal {

namespace {

/// The images of one shape.
struct Images {
  std::vector<ulong> primes;
  std::vector<Words> values;
  /// The coefficient that the last attempt failed at. The next one starts there.
  Index hardest = 0;
  std::optional<QPolys> refuted;
};

/// Numbers from their residues, one after the other. Most share the denominator of those before them, and are then
/// known as soon as the modulus passes their numerator.
class Reconstruction {
public:
  explicit Reconstruction(std::span<const ulong> primes)
      : comb_([&](fmpz_comb_struct* comb) { fmpz_comb_init(comb, primes.data(), std::ssize(primes)); },
              fmpz_comb_clear),
        space_([&](fmpz_comb_temp_struct* space) { fmpz_comb_temp_init(space, comb_.get()); }, fmpz_comb_temp_clear) {
    fmpz_one(denominator_.get());
    fmpz_one(modulus_.get());
    for (const ulong p : primes) {
      fmpz_mul_ui(modulus_.get(), modulus_.get(), p);
    }
  }

  /// The numerator over `denominator()`, which may grow.
  std::optional<mpz_class> numerator(const std::vector<ulong>& residues) {
    checkpoint();
    Fmpz value;
    fmpz_multi_CRT_ui(value.get(), residues.data(), comb_.get(), space_.get(), 0);
    fmpz_mul(value.get(), value.get(), denominator_.get());
    fmpz_smod(value.get(), value.get(), modulus_.get());
    const auto fits = [&](ulong bits) { return bits + tuning::liftingMarginBits <= fmpz_bits(modulus_.get()); };
    if (fits(fmpz_bits(value.get()))) {
      return toGmp(value.get());
    }
    fmpz_mod(value.get(), value.get(), modulus_.get());
    Owned<fmpq> number(fmpq_init, fmpq_clear);
    if (fmpq_reconstruct_fmpz(number.get(), value.get(), modulus_.get()) == 0 ||
        !fits(fmpz_bits(&number->num) + fmpz_bits(&number->den))) {
      return std::nullopt;
    }
    fmpz_mul(denominator_.get(), denominator_.get(), &number->den);
    return toGmp(&number->num);
  }

  mpz_class denominator() { return toGmp(denominator_.get()); }

private:
  Owned<fmpz_comb_struct> comb_;
  Owned<fmpz_comb_temp_struct> space_;
  Fmpz modulus_;
  Fmpz denominator_;
};

/// From the images from `first` on.
std::optional<QPolys> reconstructHere(const std::vector<Index>& shape, Images& images, Index first) {
  Reconstruction numbers(std::span(images.primes).subspan(first));
  const Index count = std::ssize(images.values[0]);
  std::vector<ulong> residues(images.primes.size() - first);
  std::vector<std::pair<mpz_class, Index>> found(count); // a numerator, and which of the denominators it stands over
  std::vector<mpz_class> denominators{1};
  for (Index k = 0; k < count; ++k) {
    const Index at = (images.hardest + k) % count;
    std::ranges::transform(std::span(images.values).subspan(first), residues.begin(),
                           [at](auto& all) { return all[at]; });
    std::optional<mpz_class> numerator = numbers.numerator(residues);
    if (!numerator) {
      images.hardest = first == 0 ? at : images.hardest;
      return std::nullopt;
    }
    if (mpz_class denominator = numbers.denominator(); denominator != denominators.back()) {
      denominators.push_back(std::move(denominator));
    }
    found[at] = {std::move(*numerator), std::ssize(denominators) - 1};
  }
  const Rational unit(1, denominators.back());
  for (mpz_class& each : denominators) {
    each = unit.denominator() / each;
  }
  QPolys result;
  auto next = found.begin();
  for (const Index length : shape) {
    std::vector<Rational> numerators;
    for (; std::ssize(numerators) < length; ++next) {
      numerators.emplace_back(mpq_class(next->first * denominators[next->second]));
    }
    result.push_back(QPoly(numerators) * unit);
  }
  return result;
}

/// With thousands of primes, a single number takes FLINT longer than an interruption may wait.
std::optional<QPolys> reconstruct(const std::vector<Index>& shape, Images& images, Index first) {
  const auto words = static_cast<double>(images.primes.size());
  // The last polynomial is the constant `hardest`, or -1 on success.
  QPolys result = guarded({"a lifting", words, tuning::gcdProducts * words}, [&] {
    std::optional<QPolys> found = reconstructHere(shape, images, first);
    const Rational mark = found ? -1 : images.hardest;
    QPolys all = std::move(found).value_or(QPolys());
    all.emplace_back(mark);
    return all;
  });
  const Index mark = result.back()[0].clamped();
  result.pop_back();
  images.hardest = mark < 0 ? images.hardest : mark;
  return mark < 0 ? std::optional(std::move(result)) : std::nullopt;
}

class Lifter {
public:
  explicit Lifter(const Lifting& lifting) : lifting_(lifting), phase_("lifting " + lifting.what + " from primes") {}

  std::optional<QPolys> run() {
    while (!isHopeless()) {
      for (const std::vector<Index>& shape : takePrimes()) {
        Images& images = byShape_[shape];
        for (const Index first : {Index{0}, std::ssize(images.primes) / 2}) {
          std::optional<QPolys> candidate = first == 1 ? std::nullopt : reconstruct(shape, images, first);
          if (!candidate) {
            continue;
          }
          if (candidate != images.refuted && lifting_.confirm(*candidate)) {
            return candidate;
          }
          refutations_ += first == 0 && candidate == images.refuted && images.primes.size() > 2 ? 1 : 0;
          images.refuted = std::move(candidate);
          break;
        }
      }
    }
    return std::nullopt;
  }

private:
  bool isHopeless() const {
    return lifting_.patience && (refutations_ > 0 || used_ - hits_ > *lifting_.patience * (hits_ + 1) ||
                                 hits_ > lifting_.mostImages.value_or(hits_));
  }

  /// Returns the shapes that have gained an image.
  std::set<std::vector<Index>> takePrimes() {
    const Index count = used_ == 0 ? 1 : (used_ / tuning::liftingGrowth / 2 + 1) * 2;
    std::vector<Field> fields;
    while (std::ssize(fields) < count) {
      fields.push_back(primeAt(lifting_.firstPrime + used_++));
    }
    std::vector<std::optional<Polys>> results(count);
    const auto start = std::chrono::steady_clock::now();
    parallelFor(count, nanoseconds_, [&](Index k) {
      Settings quiet = settings();
      quiet.report = nullptr;
      const Session session(std::move(quiet));
      results[k] = lifting_.image(fields[k]);
    });
    nanoseconds_ = std::chrono::duration<double, std::nano>(std::chrono::steady_clock::now() - start).count() /
                   static_cast<double>(count);
    std::set<std::vector<Index>> shapes;
    for (Index k = 0; k < count; ++k) {
      if (results[k]) {
        shapes.insert(add(fields[k], *results[k]));
      }
    }
    phase_.count(used_, "primes");
    return shapes;
  }

  std::vector<Index> add(const Field& field, const Polys& image) {
    std::vector<Index> shape;
    Words values;
    for (const Poly& f : image) {
      shape.push_back(f.length());
      values.insert(values.end(), f.words().begin(), f.words().end());
    }
    ++hits_;
    size_ += static_cast<double>(values.size() + 1);
    requireSize(size_, lifting_.what);
    byShape_[shape].primes.push_back(field.characteristic());
    byShape_[shape].values.push_back(std::move(values));
    return shape;
  }

  const Lifting& lifting_;
  Phase phase_;
  std::map<std::vector<Index>, Images> byShape_;
  Index used_ = 0;
  Index hits_ = 0;
  Index refutations_ = 0;
  double size_ = 0;
  double nanoseconds_ = 0;
};

} // namespace

std::optional<QPolys> lift(const Lifting& lifting) { return Lifter(lifting).run(); }

} // namespace priccati::internal
