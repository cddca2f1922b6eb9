#include "recurrence/local_series.hpp"

#include <algorithm>

#include "polynomial/rows.hpp"

namespace priccati::internal {

namespace {

/// The equations, for one solution at a time. An element of F_q is spread over planes of coordinates, so that all dot
/// products are over F_p.
class Stepper {
public:
  /// For each n, the n^j c_n for all j. Zeros come first, one block for each earlier step that an equation reads.
  using History = std::vector<Words>;

  Stepper(const Polys& form, Index precision)
      : field_(form[0].field()), width_(std::ssize(form)), depth_(std::min(maxDegree(form), precision)),
        precision_(precision), planes_(field_.degree(), Words(depth_ * width_)), indicial_(field_) {
    for (Index j = width_ - 1; j >= 0; --j) {
      indicial_.addTerm(form[j][0], j);
      for (Index s = 1; s <= std::min(form[j].degree(), depth_); ++s) {
        for (Index k = 0; k < field_.degree(); ++k) {
          planes_[k][(depth_ - s) * width_ + j] = form[j].at(s)[k];
        }
      }
    }
  }

  History start() const {
    requireSize(size::table(precision_ + depth_, width_, field_.degree()), "the table for a series");
    return {static_cast<std::size_t>(field_.degree()), Words((depth_ + precision_) * width_)};
  }

  Element indicialAt(Index n) const { return indicial_(field_(n)); }

  /// What the earlier coefficients add to equation n.
  Element residual(const History& history, Index n) const {
    const Index degree = field_.degree();
    Words product(2 * degree - 1);
    for (Index a = 0; a < degree; ++a) {
      for (Index b = 0; b < degree; ++b) {
        const Word term = field_.modulus().dot(planes_[a].data(), history[b].data() + n * width_, depth_ * width_);
        product[a + b] = field_.modulus().add(product[a + b], term);
      }
    }
    field_.reduce(product.data());
    return {field_, std::move(product)};
  }

  void store(History& history, Index n, const Element& c) const {
    const Modulus& p = field_.modulus();
    const Word index = p.reduce(n);
    for (Index k = 0; k < field_.degree(); ++k) {
      Word* block = &history[k][(depth_ + n) * width_];
      block[0] = c.words()[k];
      for (Index j = 1; j < width_; ++j) {
        block[j] = p.mul(block[j - 1], index);
      }
    }
  }

  void addScaled(History& history, const History& other, const Element& c) const {
    const Words matrix = c.multiplicationMatrix();
    const Index degree = field_.degree();
    for (Index at = 0; at < degree * degree; ++at) {
      field_.modulus().addScaled(history[at / degree].data(), other[at % degree].data(), matrix[at],
                                 std::ssize(other[0]));
    }
  }

  Poly series(const History& history) const {
    Words words(precision_ * field_.degree());
    for (Index at = 0; at < std::ssize(words); ++at) {
      words[at] = history[at % field_.degree()][(depth_ + at / field_.degree()) * width_];
    }
    return {field_, std::move(words)};
  }

private:
  Field field_;
  Index width_;
  Index depth_;
  Index precision_;
  std::vector<Words> planes_;
  Poly indicial_;
};

/// The last solution that breaks equation n mends the others, and is dropped.
void impose(const Stepper& stepper, std::vector<Stepper::History>& solutions, Index n) {
  std::optional<Stepper::History> dropped;
  std::optional<Element> unit;
  for (Index k = std::ssize(solutions) - 1; k >= 0; --k) {
    const Element residual = stepper.residual(solutions[k], n);
    if (residual.isZero()) {
      continue;
    }
    if (dropped) {
      stepper.addScaled(solutions[k], *dropped, residual * *unit);
    } else {
      dropped = std::move(solutions[k]);
      unit = -residual.inverse();
      solutions.erase(solutions.begin() + k);
    }
  }
}

} // namespace

Laurent Laurent::operator+(const Laurent& other) const {
  if (f.isZero() || other.f.isZero()) {
    return f.isZero() && (!other.f.isZero() || other.shift < shift) ? other : *this;
  }
  const Index least = std::min(shift, other.shift);
  return {f.shiftedUp(shift - least) + other.f.shiftedUp(other.shift - least), least};
}

Germs::Germs(std::optional<Element> point, const Poly& exponent)
    : point_(std::move(point)), theta_{Poly(exponent.field())}, rest_{Poly(exponent.field())} {
  const Index slope = std::max<Index>(exponent.degree(), 0);
  const Element sign = exponent.field()(isAtInfinity() ? -1 : 1);
  const Index shift = (isAtInfinity() ? 1 : -1) - slope;
  theta_ = {Poly(sign).shiftedUp(slope), shift};
  rest_ = {exponent.reversed(slope + 1) * sign, shift};
}

Laurent Germs::local(const Poly& f) const {
  if (isAtInfinity()) {
    return {f.reversed(f.length()), -f.degree()};
  }
  const Poly moved = translate(f, *point_);
  return {moved.shiftedDown(moved.valuation()), moved.valuation()};
}

Poly Germs::global(const Poly& f, Index degree) const {
  return isAtInfinity() ? f.reversed(degree + 1) : translate(f, -*point_);
}

Laurent Germs::derivative(const Laurent& germ) const {
  const Poly theta = germ.f.derivative().shiftedUp(1) + germ.f * germ.f.field()(germ.shift);
  return {theta * theta_.f + germ.f * rest_.f, germ.shift + theta_.shift};
}

std::pair<Polys, Index> Germs::thetaForm(const PolyOperator& op) const {
  const Poly zero(op.field());
  std::vector<Laurent> sum(op.order() + 1, {zero});
  std::vector<Laurent> power{{Poly::one(op.field())}}; // D^j, by powers of theta
  for (Index j = 0; j <= op.order(); ++j) {
    const Laurent row = local(op[j]);
    for (Index i = 0; i <= j && !row.f.isZero(); ++i) {
      sum[i] = sum[i] + row * power[i];
    }
    power.push_back({zero, power[0].shift});
    for (Index i = j + 1; i >= 0; --i) {
      power[i] = i == 0 ? derivative(power[i]) : derivative(power[i]) + theta_ * power[i - 1];
    }
  }
  Index shift = std::numeric_limits<Index>::max();
  for (const Laurent& row : sum) {
    shift = row.f.isZero() ? shift : std::min(shift, row.shift + row.f.valuation());
  }
  Polys rows;
  for (const Laurent& row : sum) {
    rows.push_back(row.shift >= shift ? row.f.shiftedUp(row.shift - shift) : row.f.shiftedDown(shift - row.shift));
  }
  return {std::move(rows), shift};
}

Polys seriesSolutions(const Polys& thetaForm, Index precision, bool onlyFirst) {
  const Stepper stepper(thetaForm, precision);
  std::vector<Stepper::History> solutions;
  bool hasStarted = false;
  for (Index n = 0; n < precision; ++n) {
    checkpoint();
    const Element lead = stepper.indicialAt(n);
    if (lead.isZero()) {
      impose(stepper, solutions, n);
      if (!std::exchange(hasStarted, true) || !onlyFirst) {
        requireSize(size::table(solutions.size() + 1, precision, thetaForm.size(), lead.field().degree()),
                    "the series");
        stepper.store(solutions.emplace_back(stepper.start()), n, lead.field()(1));
      }
    } else if (!solutions.empty()) {
      const Element unit = -lead.inverse();
      for (Stepper::History& solution : solutions) {
        stepper.store(solution, n, stepper.residual(solution, n) * unit);
      }
    }
  }
  Polys result;
  for (const Stepper::History& solution : solutions) {
    result.push_back(stepper.series(solution));
  }
  return result;
}

} // namespace priccati::internal
