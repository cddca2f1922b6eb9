#include "rational/splitting.hpp"

#include "core/tuning.hpp"
#include "factor/factor.hpp"
#include "local/bounds.hpp"
#include "operator/division.hpp"
#include "operator/images.hpp"
#include "rational/eigenring.hpp"

namespace priccati::internal {

namespace {

using Verdict = std::variant<QSplit, Proof>;

/// The search at one probe.
struct Task {
  QProbe probe;
  /// Whether the proof rests on it.
  bool proves;
  /// The degree that was searched last.
  Index reached = -1;
  Index margin = 0;
  Index prime = 0;
  bool isOver = false;
};

/// Which k are sums of some of the orders.
std::vector<bool> subsetSums(const std::vector<Index>& orders, Index total) {
  std::vector<bool> sums(total + 1);
  sums[0] = true;
  for (const Index order : orders) {
    checkpoint();
    for (Index k = total; k >= order; --k) {
      sums[k] = sums[k] || sums[k - order];
    }
  }
  return sums;
}

std::string rounded(const Rational& n) {
  const std::string digits = n.floor().str();
  return digits.size() <= 12 ? digits : "about 10^" + std::to_string(digits.size() - 1);
}

class Search {
public:
  explicit Search(const QPolyOperator& op)
      : op_(op), order_(op.order()), isOpen_(order_, true), smallPrime_(order_ + op.degreeX()) {
    isOpen_[0] = false;
  }

  Verdict run() && {
    const Phase phase("the exponents of an operator of order " + std::to_string(order_));
    const std::vector<Power<QPoly>> places = irreducibleFactors(op_.lead());
    if (std::ranges::any_of(places,
                            [](auto& s) { return s.multiplicity > 1 && s.base.degree() >= tuning::hardPlaceDegree; }) &&
        quickNanoseconds() < tuning::hopelessSearchNanoseconds) {
      excludeByPrimes(tuning::quickPrimes);
    }
    if (hasOpenOrders()) {
      excludeByExponents(places);
    }
    while (hasOpenOrders() && !isProvedByRanks()) {
      Task* task = cheapestTask();
      if (!hasTriedPrimes_ && (task == nullptr || nanoseconds(*task) > quickNanoseconds())) {
        excludeByPrimes(tuning::quickPrimes);
      } else if (task == nullptr) {
        giveUp();
        break;
      } else if (std::optional<QSplit> split = advance(*task)) {
        return std::move(*split);
      }
    }
    proof_.isByRanks = hasOpenOrders();
    return std::move(proof_);
  }

private:
  bool hasOpenOrders() const { return std::ranges::count(isOpen_, true) > 0; }

  bool isProvedByRanks() const {
    return !obstacle_ && std::ranges::all_of(tasks_, [](const Task& task) { return !task.proves || task.isOver; });
  }

  void excludeByExponents(const std::vector<Power<QPoly>>& places) {
    proof_.places = localData(op_, places);
    proof_.minorDegrees = minorDegrees(proof_.places);
    for (Index k = 1; k < order_; ++k) {
      isOpen_[k] = isOpen_[k] && proof_.minorDegrees[k];
    }
    if (hasOpenOrders()) {
      spaces_ = spaceProbes(op_, proof_.places);
      for (QProbe& probe : singleProbes(op_, proof_.places)) {
        tasks_.push_back({std::move(probe), false});
      }
      takeNextSpace();
    }
  }

  /// Where the order does not drop, a factor over Q reduces to one of the same order.
  void excludeByPrimes(Index patience) {
    hasTriedPrimes_ = true;
    for (Index idle = 0; idle < patience && hasOpenOrders();) {
      smallPrime_ = static_cast<Index>(n_nextprime(smallPrime_, 1));
      if (const std::optional<PolyOperator> image = reduced(op_, Field(static_cast<Word>(smallPrime_)))) {
        const std::vector<Index> orders = factorOrders(Operator(*image));
        const std::vector<bool> before = isOpen_;
        std::transform(before.begin(), before.end(), subsetSums(orders, order_).begin(), isOpen_.begin(),
                       std::logical_and());
        idle = before == isOpen_ ? idle + 1 : 0;
        if (idle == 0) {
          proof_.ordersModP.emplace_back(smallPrime_, orders);
        }
      }
    }
  }

  void takeNextSpace() {
    std::erase_if(tasks_, [](const Task& task) { return task.proves; });
    proof_.ranks.clear();
    QProbe space = std::move(spaces_.back());
    spaces_.pop_back();
    // A single series that is the whole class has been taken over.
    std::erase_if(tasks_, [&](const Task& task) {
      return space.gap() == 0 && task.probe.place == space.place && task.probe.exponent.value == space.exponent.value &&
             task.probe.exponent.polar == space.exponent.polar &&
             task.probe.exponent.field.minpoly() == space.exponent.field.minpoly();
    });
    if (!spaces_.empty()) {
      tasks_.push_back({{Probe::Kind::Dual, space.place, space.exponent}, true});
    }
    tasks_.insert(tasks_.begin(), {std::move(space), true});
  }

  /// The relations of a factor of order k form a module of rank r - k, and those on the dual side one of rank k. The
  /// degrees of a minimal basis add up to that of the minors.
  Rational bound(const Task& task) const {
    Rational most;
    for (Index k = 1; k < order_; ++k) {
      if (isOpen_[k]) {
        most = std::max(most, *proof_.minorDegrees[k] / (task.probe.kind == Probe::Kind::Dual ? k : order_ - k));
      }
    }
    return most.floor() + (task.probe.combinations.empty() ? 0 : proof_.eigenringDegree);
  }

  /// The degrees fall from the bound in equal ratios, so that the last search costs most.
  Index nextDegree(const Task& task) const {
    Index degree = bound(task).clamped();
    while (degree / tuning::searchGrowth > std::max<Index>(task.reached, 1)) {
      degree /= tuning::searchGrowth;
    }
    return degree > task.reached ? degree : task.reached + task.reached / 4 + 1;
  }

  double nanoseconds(const Task& task) const {
    const double series = size::table(task.probe.count, order_);
    const double terms =
        series * static_cast<double>(nextDegree(task) + 4) + static_cast<double>(task.margin + task.probe.gap());
    return terms * series *
           (tuning::approximantNanoseconds * (series + 40) +
            tuning::productNanoseconds * static_cast<double>(op_.degreeX()));
  }

  double quickNanoseconds() const {
    const Index degree = op_.degreeX() + 1;
    return size::table(tuning::quickPrimes, degree + 4) *
           (tuning::pointNanoseconds + size::table(order_ + degree, order_ + degree, order_, order_ + 8));
  }

  bool fits(const Task& task, const Rational& degree) const {
    const double words =
        size::approximantBasis(task.probe.count * order_, degree.value().get_d() + static_cast<double>(task.margin));
    return words <= std::min(static_cast<double>(settings().sizeLimit), tuning::probeWords);
  }

  Task* cheapestTask() {
    const bool isHopeless = obstacle_ || std::ranges::any_of(tasks_, [&](const Task& task) {
                              return task.proves && !task.isOver && !fits(task, bound(task));
                            });
    Task* best = nullptr;
    double least = 0;
    for (Task& task : tasks_) {
      const double cost = nanoseconds(task);
      const double weighted = cost * static_cast<double>(task.proves ? 1 : 2 * tuning::singleProbes);
      if (!task.isOver && fits(task, nextDegree(task)) && (!isHopeless || cost < tuning::hopelessSearchNanoseconds) &&
          (best == nullptr || weighted < least)) {
        best = &task;
        least = weighted;
      }
    }
    return best;
  }

  /// May replace the tasks.
  std::optional<QSplit> advance(Task& task) {
    const Index degree = nextDegree(task);
    const std::optional<ProbeSearch> search = task.probe.modulo(op_, primeAt(task.prime));
    if (!search) {
      ++task.prime;
      return std::nullopt;
    }
    const Phase phase("relations of degree " + std::to_string(degree) + " among " +
                      std::to_string(task.probe.count * order_) + " series; the bound is " + rounded(bound(task)));
    const std::optional<Relation> relation = search->relation(degree, task.margin);
    if (!relation) {
      ++task.prime;
      return std::nullopt;
    }
    task.reached = degree;
    const bool isLast = degree >= bound(task);
    if (relation->coefficients.empty()) {
      task.isOver = isLast;
      if (isLast && task.proves) {
        proof_.ranks.push_back(
            {task.probe, primeAt(task.prime).characteristic(), relation->series, relation->precision, degree});
        proof_.absoluteLength = task.probe.isRational() && task.probe.kind == Probe::Kind::Space &&
                                        relation->series == order_ && task.probe.combinations.empty()
                                    ? 1
                                    : proof_.absoluteLength;
      }
      return std::nullopt;
    }
    if (const auto found = search->factorFrom(relation->coefficients, task.margin)) {
      if (std::optional<QSplit> split = lifted(task, found->second)) {
        return split;
      }
      if (!task.probe.isRational()) {
        task.isOver = true;
        if (task.proves) {
          takeNextSpace();
        }
        return std::nullopt;
      }
    } else if (relation->series > order_ && !hasEigenring_) {
      return consultEigenring();
    }
    // The relation was false, or holds at this prime only.
    task.isOver = isLast && !task.proves;
    task.margin = 2 * task.margin + order_ + 1;
    ++task.prime;
    drawCombinations(task.probe);
    return std::nullopt;
  }

  std::optional<QSplit> lifted(const Task& task, const Trace& trace) const {
    const bool isDual = task.probe.kind == Probe::Kind::Dual;
    std::optional<QOperator> subject;
    std::optional<QSplit> split;
    const auto image = [&](const Field& field) -> std::optional<Polys> {
      const std::optional<ProbeSearch> search = task.probe.modulo(op_, field);
      std::optional<PolyOperator> factor = search ? search->follow(trace) : std::nullopt;
      return factor && factor->order() == trace.order ? std::optional(std::move(*factor).takeRows()) : std::nullopt;
    };
    const auto confirm = [&](const QPolys& rows) {
      const QOperator factor(QPolyOperator({}, rows));
      subject = subject ? std::move(subject) : isDual ? QOperator(op_).adjoint() : QOperator(op_);
      if (const std::optional<QOperator> cofactor = exactQuotient(*subject, factor)) {
        split = isDual ? QSplit{factor.adjoint(), cofactor->adjoint()} : QSplit{*cofactor, factor};
      }
      return split.has_value();
    };
    Lifting lifting{"a factor of order " + std::to_string(trace.order) + " and degree " + std::to_string(trace.degree),
                    image, confirm, task.prime, 3 * task.probe.exponent.field.degree()};
    if (!task.probe.isRational()) {
      lifting.mostImages = std::lround(4 * shapeOf(op_).height) + trace.degree + 8;
    }
    lift(lifting);
    return split;
  }

  /// Relations among several series come from endomorphisms too. With a division algebra of dimension e, a proper
  /// factor would give one among r/e solutions that generate all others.
  std::optional<QSplit> consultEigenring() {
    hasEigenring_ = true;
    std::optional<Eigenring> ring;
    try {
      ring.emplace(op_, proof_.places);
    } catch (const LimitError& error) {
      obstacle_ = std::string("its eigenring is out of reach, since ") + error.what();
      return std::nullopt;
    }
    const Algebra algebra = classify(ring->matrices());
    if (algebra.element) {
      const QOperator right(ring->kernelsOf({*algebra.element})[0].numerator());
      return QSplit{divideExactly(QOperator(op_), right), right};
    }
    if (algebra.kind == Algebra::Kind::Undecided) {
      obstacle_ = "its eigenring is " + algebra.description + ", and whether that has zero divisors is undecided";
    } else if (algebra.dimension > 1) {
      proof_.eigenring = algebra.description;
      proof_.eigenringDegree = ring->degree();
      proof_.absoluteLength = algebra.degree;
      spaces_ = {ordinaryProbe(op_)};
      spaces_[0].count = order_ / algebra.dimension;
      spaces_[0].combinations.resize(spaces_[0].count);
      drawCombinations(spaces_[0]);
      takeNextSpace();
    }
    return std::nullopt;
  }

  void drawCombinations(QProbe& probe) const {
    for (std::vector<Index>& row : probe.combinations) {
      row.resize(order_);
      std::ranges::generate(row, [] { return static_cast<Index>(1 + randomBelow(9)); });
    }
  }

  void giveUp() {
    if (quickNanoseconds() < tuning::hopelessSearchNanoseconds) {
      excludeByPrimes(tuning::lastResortPrimes);
    }
    const Task& first = *std::ranges::max_element(
        tasks_, {}, [&](const Task& task) { return task.proves && !task.isOver ? bound(task) : -1; });
    if (hasOpenOrders()) {
      proof_.absoluteLength.reset();
      proof_.doubt = obstacle_.value_or("a proof needs the relations up to degree " + rounded(bound(first)) +
                                        " among " + std::to_string(first.probe.count * order_) +
                                        " series, which is too large for the size limit, and the search up to degree " +
                                        std::to_string(std::max<Index>(first.reached, 0)) + " found no factor");
    }
  }

  const QPolyOperator& op_;
  Index order_;
  std::vector<bool> isOpen_; // the orders that a right factor may still have
  Index smallPrime_;
  bool hasTriedPrimes_ = false;
  bool hasEigenring_ = false;
  std::optional<std::string> obstacle_;
  std::vector<QProbe> spaces_;
  std::vector<Task> tasks_;
  Proof proof_;
};

} // namespace

Verdict splitOrProve(const QPolyOperator& op) {
  Proof plain;
  if (op.degreeX() > 0 && op.order() > 1) {
    return Search(op).run();
  }
  if (std::optional<QSplit> split = op.order() > 1 ? splitConstant(op) : std::nullopt) {
    return std::move(*split);
  }
  plain.absoluteLength = op.order();
  return plain;
}

} // namespace priccati::internal
