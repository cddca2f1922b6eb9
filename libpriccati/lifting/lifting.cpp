#include "lifting/lifting.hpp"

#include <chrono>
#include <map>
#include <set>

#include "core/parallel.hpp"
#include "core/tuning.hpp"
#include "lifting/reconstruction.hpp"

namespace priccati::internal {

namespace {

/// The lengths of the packed polynomials.
using Shape = std::vector<Index>;

/// The work at one prime.
struct Sample {
  std::shared_ptr<const PrimeImages> prime;
  std::vector<Extension> images;
  std::vector<std::optional<Polys>> results;

  /// The shape, and the coordinates of all coefficients. Unset unless all images agree in their degrees.
  std::optional<std::pair<Shape, Words>> coordinates() const {
    const Index stride = prime->inverse.rows();
    const auto agrees = [&](const std::optional<Polys>& result) {
      return result && std::ranges::equal(*result, *results[0], {}, &Poly::length, &Poly::length);
    };
    if (!results[0] || !std::ranges::all_of(results, agrees)) {
      return std::nullopt;
    }
    Shape shape;
    Matrix rows(prime->inverse.field(), 0, stride);
    Words row;
    for (Index k = 0; k < std::ssize(*results[0]); ++k) {
      shape.push_back((*results[0])[k].length() * stride);
      for (Index i = 0; i < (*results[0])[k].length(); ++i, row.clear()) {
        for (const std::optional<Polys>& result : results) {
          row.insert(row.end(), (*result)[k].at(i), (*result)[k].at(i + 1));
        }
        rows.appendRow(row);
      }
    }
    return std::pair(std::move(shape), stride == 1 ? rows.words() : (rows * prime->inverse.transposed()).words());
  }
};

class Lifter {
public:
  explicit Lifter(const Lifting& lifting)
      : lifting_(lifting), phase_("lifting " + lifting.what + " from primes"),
        next_(lifting.nextPrime != nullptr ? *lifting.nextPrime : own_) {}

  std::optional<KPolys> run() {
    while (!isHopeless()) {
      for (const Shape& shape : takePrimes()) {
        if (std::optional<KPolys> result = attempt(shape)) {
          return result;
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

  std::optional<KPolys> attempt(const Shape& shape) {
    auto& [residues, refuted] = byShape_[shape];
    for (const Index first : {Index{0}, std::ssize(residues.primes) / 2}) {
      std::optional<QPolys> numbers = first == 1 ? std::nullopt : reconstruct(shape, residues, first);
      if (!numbers) {
        continue;
      }
      KPolys candidate;
      for (QPoly& packed : *numbers) {
        candidate.emplace_back(lifting_.field, std::move(packed));
      }
      if (candidate != refuted && lifting_.confirm(candidate)) {
        return candidate;
      }
      refutations_ += first == 0 && candidate == refuted && residues.primes.size() > 2 ? 1 : 0;
      refuted = std::move(candidate);
      break;
    }
    return std::nullopt;
  }

  /// Passes over the primes at which the larger field would be dear. With more images at each, few would be left.
  Sample nextSample() {
    for (;;) {
      Sample sample{primeImagesAt(lifting_.field, next_++), {}, {}};
      const Index count = std::ssize(sample.prime->images);
      for (const Image& image : sample.prime->images) {
        if (auto found = extendImage(image, lifting_.workField.value_or(lifting_.field), 4 * count - 3)) {
          sample.images.push_back(std::move(*found));
        }
      }
      if (std::ssize(sample.images) == count) {
        sample.results.resize(count);
        return sample;
      }
    }
  }

  /// Returns the shapes that have gained a prime.
  std::set<Shape> takePrimes() {
    const Index least = lifting_.field.isExtension() ? 1 : 2;
    std::vector<Sample> samples(used_ == 0 ? 1 : (used_ / tuning::liftingGrowth / least + 1) * least);
    std::vector<std::pair<Sample*, Index>> tasks;
    for (Sample& sample : samples) {
      sample = nextSample();
      for (Index k = 0; k < std::ssize(sample.images); ++k) {
        tasks.emplace_back(&sample, k);
      }
    }
    const auto start = std::chrono::steady_clock::now();
    parallelFor(std::ssize(tasks), nanoseconds_, [&](Index at) {
      Settings quiet = settings();
      quiet.report = nullptr;
      const Session session(std::move(quiet));
      const auto [sample, k] = tasks[at];
      if (std::optional<Polys> result = lifting_.inImage(sample->images[k].image)) {
        sample->results[k] = sample->images[k].restricted(std::move(*result));
      }
    });
    nanoseconds_ = std::chrono::duration<double, std::nano>(std::chrono::steady_clock::now() - start).count() /
                   static_cast<double>(tasks.size());
    used_ += std::ssize(samples);
    std::set<Shape> shapes;
    for (const Sample& sample : samples) {
      if (auto found = sample.coordinates()) {
        ++hits_;
        size_ += static_cast<double>(found->second.size() + 1);
        requireSize(size_, lifting_.what);
        Residues& residues = byShape_[*shapes.insert(found->first).first].first;
        residues.primes.push_back(sample.prime->inverse.field().characteristic());
        residues.values.push_back(std::move(found->second));
      }
    }
    phase_.count(used_, "primes");
    return shapes;
  }

  const Lifting& lifting_;
  Phase phase_;
  std::map<Shape, std::pair<Residues, std::optional<KPolys>>> byShape_; // with the candidate that was refuted last
  Index own_ = 0;
  Index& next_;
  Index used_ = 0;
  Index hits_ = 0;
  Index refutations_ = 0;
  double size_ = 0;
  double nanoseconds_ = 0;
};

} // namespace

std::optional<KPolys> lift(const Lifting& lifting) { return Lifter(lifting).run(); }

} // namespace priccati::internal
