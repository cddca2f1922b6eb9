#include "matrix/approximant.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

#include "core/tuning.hpp"

namespace priccati::internal {

namespace {

/// What is asked for at the end: it spares the last products all rows but a few.
struct Wanted {
  Index degree;
  Index count;
};

std::vector<Index> chosenRows(const std::vector<Index>& degrees, const Wanted* wanted) {
  std::vector<Index> rows(degrees.size());
  std::iota(rows.begin(), rows.end(), 0);
  if (wanted != nullptr) {
    std::erase_if(rows, [&](Index i) { return degrees[i] > wanted->degree; });
    std::ranges::stable_sort(rows, {}, [&](Index i) { return degrees[i]; });
    rows.resize(std::min(std::ssize(rows), wanted->count));
  }
  return rows;
}

/// The quadratic method. `degrees` holds the shift, and ends as the shifted degrees of the rows.
class Iteration {
public:
  Iteration(const Polys& series, Index precision, Index stride, std::vector<Index>& degrees)
      : field_(series[0].field()), width_(field_.degree()), count_(std::ssize(series)), precision_(precision),
        stride_(stride), degrees_(degrees) {
    for (Index j = 0; j < count_; ++j) {
      rows_.push_back({Words(count_ * width_), series[j].truncated(precision).words()});
      rows_.back().coefficients[j * width_] = 1;
      rows_.back().residual.resize(precision * width_);
    }
    for (Index order = 0; order < precision; ++order) {
      checkpoint();
      step(order * width_);
    }
  }

  /// Row after row.
  Polys entries(const Wanted* wanted) const {
    Polys result;
    for (const Index i : chosenRows(degrees_, wanted)) {
      const Words& all = rows_[i].coefficients;
      for (Index j = 0; j < count_; ++j) {
        Words entry(all.size() / count_);
        for (Index at = 0; at < std::ssize(entry); at += width_) {
          for (Index k = 0; k < width_; ++k) {
            entry[at + k] = all[at * count_ + j * width_ + k];
          }
        }
        result.emplace_back(field_, std::move(entry));
      }
    }
    return result;
  }

private:
  struct Row {
    Words coefficients; // of x^0 in all entries, then of x^1, ...
    Words residual;     // the row times the series
  };

  void step(Index at) {
    Index best = -1;
    for (Index i = 0; i < count_; ++i) {
      if ((best < 0 || degrees_[i] < degrees_[best]) && !field_.isZero(&rows_[i].residual[at])) {
        best = i;
      }
    }
    if (best < 0) {
      return;
    }
    Row& pivot = rows_[best];
    const Element unit = -Element(field_, &pivot.residual[at]).inverse();
    for (Row& row : rows_) {
      if (&row != &pivot) {
        eliminate(row, pivot, at, unit);
      }
    }
    ++degrees_[best];
    pivot.coefficients.insert(pivot.coefficients.begin(), count_ * width_, 0);
    const auto rest = pivot.residual.begin() + at;
    std::fill(rest, std::shift_right(rest, pivot.residual.end(), stride_ * width_), 0);
  }

  void eliminate(Row& row, const Row& pivot, Index at, const Element& unit) const {
    if (field_.isZero(&row.residual[at])) {
      return;
    }
    row.coefficients.resize(std::max(row.coefficients.size(), pivot.coefficients.size()));
    if (width_ == 1) {
      const Modulus& p = field_.modulus();
      const Word c = p.mul(row.residual[at], unit.words()[0]);
      p.addScaled(&row.residual[at], &pivot.residual[at], c, precision_ - at);
      p.addScaled(row.coefficients.data(), pivot.coefficients.data(), c, std::ssize(pivot.coefficients));
      return;
    }
    const Element c = Element(field_, &row.residual[at]) * unit;
    field_.addScaled(&row.residual[at], &pivot.residual[at], c, precision_ - at / width_);
    field_.addScaled(row.coefficients.data(), pivot.coefficients.data(), c, std::ssize(pivot.coefficients) / width_);
  }

  Field field_;
  Index width_;
  Index count_;
  Index precision_;
  Index stride_;
  std::vector<Index>& degrees_;
  std::vector<Row> rows_;
};

/// The coefficients from `first` up to `last` of the basis times the series. The series are cut into pieces about as
/// long as the entries, so that this is a product of square matrices too.
Polys residual(const Polys& basis, const Polys& series, Index first, Index last) {
  const Index count = std::ssize(series);
  const Index degree = maxDegree(basis);
  const Index from = std::max<Index>(first - degree, 0);
  const auto piece = static_cast<Index>(std::bit_ceil(static_cast<std::size_t>(2 * degree + 1))) - degree;
  const Index pieces = (last - from + piece - 1) / piece;
  Polys parts;
  for (const Poly& f : series) {
    for (Index start = from; start < last; start += piece) {
      parts.push_back(f.slice(start, std::min(start + piece, last)));
    }
  }
  const Polys products = multiplyMatrices(basis, parts, count);
  const Field& field = series[0].field();
  Polys result;
  for (Index i = 0; i < count; ++i) {
    Words sum((pieces * piece + degree) * field.degree());
    for (Index k = 0; k < pieces; ++k) {
      const Words& part = products[i * pieces + k].words();
      field.modulus().addTo(&sum[k * piece * field.degree()], part.data(), std::ssize(part));
    }
    result.push_back(Poly(field, std::move(sum)).slice(first - from, last - from));
  }
  return result;
}

/// With a stride, the terms in each class of exponents make a series of their own.
Polys residual(const Polys& basis, const Polys& series, Index first, Index last, Index stride) {
  if (stride == 1) {
    return residual(basis, series, first, last);
  }
  const Field& field = series[0].field();
  const Index from = first / stride;
  const Index to = (last + stride - 1) / stride;
  std::vector<Words> sums(series.size(), Words((to - from) * stride * field.degree()));
  for (Index offset = 0; offset < stride; ++offset) {
    Polys classes;
    for (const Poly& f : series) {
      Words words;
      for (Index i = offset; i < std::min(f.length(), last); i += stride) {
        words.insert(words.end(), f.at(i), f.at(i + 1));
      }
      classes.emplace_back(field, std::move(words));
    }
    classes = residual(basis, classes, from, to);
    for (Index j = 0; j < std::ssize(series); ++j) {
      for (Index i = 0; i < classes[j].length(); ++i) {
        std::copy(classes[j].at(i), classes[j].at(i + 1), &sums[j][(i * stride + offset) * field.degree()]);
      }
    }
  }
  Polys result;
  for (Words& sum : sums) {
    result.push_back(Poly(field, std::move(sum)).slice(first - from * stride, last - from * stride));
  }
  return result;
}

Polys basisOf(const Polys& series, Index precision, Index stride, std::vector<Index>& degrees, const Wanted* wanted) {
  const Index count = std::ssize(series);
  Index first = count * tuning::approximantLeafDegree;
  if (precision <= std::max(first + first / 2, tuning::approximantLeafOrders / series[0].field().degree())) {
    return Iteration(series, precision, stride, degrees).entries(wanted);
  }
  while (2 * first < precision) {
    first *= 2;
  }
  const Polys lower = basisOf(series, first, stride, degrees, nullptr);
  const Polys upper =
      basisOf(residual(lower, series, first, precision, stride), precision - first, stride, degrees, wanted);
  return upper.empty() ? upper : multiplyMatrices(upper, lower, count);
}

std::vector<Polys> asRows(const Polys& entries, Index count) {
  std::vector<Polys> rows;
  for (auto row = entries.begin(); row != entries.end(); row += count) {
    rows.emplace_back(row, row + count);
  }
  return rows;
}

} // namespace

std::vector<Polys> approximants(const Polys& series, Index precision, Index degree, Index count, Index stride) {
  std::vector<Index> degrees(series.size());
  const Wanted wanted{degree, count};
  return asRows(basisOf(series, precision, stride, degrees, &wanted), std::ssize(series));
}

std::vector<Polys> approximantsPlain(const Polys& series, Index precision, Index degree, Index count, Index stride) {
  std::vector<Index> degrees(series.size());
  const Wanted wanted{degree, count};
  return asRows(Iteration(series, precision, stride, degrees).entries(&wanted), std::ssize(series));
}

} // namespace priccati::internal
