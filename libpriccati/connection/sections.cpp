#include "connection/sections.hpp"

#include <algorithm>

#include "core/parallel.hpp"
#include "core/tuning.hpp"
#include "recurrence/taylor_recurrence.hpp"

namespace priccati::internal {

namespace {

using Track = TaylorRecurrence::Track;
using Keep = TaylorRecurrence::Keep;

/// The parameters of a pass, its last period first. Passes that are added together are aligned at their ends.
using History = Words;

void runAll(const TaylorRecurrence& recurrence, std::span<Track> tracks, Keep keep, Index p) {
  const Index groups = std::min<Index>(settings().threads, std::ssize(tracks));
  parallelFor(groups, tuning::stepNanoseconds * static_cast<double>(p), [&](Index k) {
    const Index first = k * std::ssize(tracks) / groups;
    recurrence.run(tracks.subspan(first, (k + 1) * std::ssize(tracks) / groups - first), keep);
  });
}

std::vector<History> closedPasses(const TaylorRecurrence& recurrence, const Field& field) {
  const Index n = field.degree();
  const Index parameters = recurrence.parameterCount();
  const Index width = parameters + recurrence.stateSize();
  std::vector<Track> tracks;
  std::vector<History> histories;
  for (Index k = 0; k < parameters; ++k) {
    histories.emplace_back(parameters * n);
    histories.back()[k * n] = 1;
    tracks.push_back(recurrence.start(histories.back()));
  }

  // A row is the residues, the state and the history. A pivot among the residues marks a pass that cannot go on.
  RowSpace reached(field, width);
  std::vector<History> closed;
  while (!tracks.empty()) {
    runAll(recurrence, tracks, Keep::State, field.characteristic());
    const std::vector<Track> ended = std::exchange(tracks, {});
    const std::vector<History> past = std::exchange(histories, {});
    for (Index k = 0; k < std::ssize(ended); ++k) {
      Words row = ended[k].residues;
      row.insert(row.end(), ended[k].values.begin(), ended[k].values.end());
      row.insert(row.end(), past[k].begin(), past[k].end());
      const std::optional<Index> pivot = reached.insert(row);
      const auto history = row.begin() + width * n;
      if (!pivot) {
        closed.emplace_back(history, row.end());
      } else if (*pivot >= parameters) {
        tracks.push_back({Words(row.begin() + parameters * n, history), {}, {}});
        histories.emplace_back(parameters * n);
        histories.back().insert(histories.back().end(), history, row.end());
      }
    }
  }
  return closed;
}

/// `histories` go by increasing length.
std::vector<Polys> replay(const TaylorRecurrence& recurrence, const std::vector<History>& histories,
                          const Equation& equation) {
  const Field& field = equation.field();
  const Index period = recurrence.parameterCount() * field.degree();
  double periods = 0;
  for (const History& history : histories) {
    periods += static_cast<double>(history.size()) / static_cast<double>(period);
  }
  requireSize(size::table(periods, field.characteristic(), equation.size(), field.degree()), "the solutions");

  std::vector<Track> tracks(histories.size(), recurrence.start({}));
  Index first = 0;
  for (Index done = period; first < std::ssize(tracks); done += period) {
    for (Index k = first; k < std::ssize(tracks); ++k) {
      tracks[k].parameters.assign(histories[k].end() - done, histories[k].end() - done + period);
    }
    runAll(recurrence, std::span(tracks).subspan(first), Keep::Everything, field.characteristic());
    while (first < std::ssize(tracks) && std::ssize(histories[first]) == done) {
      ++first;
    }
  }
  std::vector<Polys> solutions;
  for (Track& track : tracks) {
    const Words values = std::move(track.values);
    solutions.push_back(
        deinterleave(field, std::span(values).subspan(recurrence.stateSize() * field.degree()), equation.size()));
  }
  return solutions;
}

/// 0 where it will do, since that saves two Taylor shifts.
Element expansionPoint(const Equation& equation) {
  const std::vector<Element> ordinary = elementsAvoiding(equation.lead(), 1);
  return ordinary.empty() || TaylorRecurrence::isRegular(equation) ? equation.field()(0) : ordinary[0];
}

} // namespace

std::vector<Polys> polynomialSolutions(const Equation& equation) {
  const Field& field = equation.field();
  const Phase phase("horizontal sections of rank " + std::to_string(equation.order() * equation.size()));
  const Element centre = expansionPoint(equation);
  const TaylorRecurrence recurrence(equation.at(Point(centre)), field.characteristic());
  std::vector<Polys> solutions = replay(recurrence, closedPasses(recurrence, field), equation);
  parallelFor(std::ssize(solutions),
              centre.isZero() ? 0 : tuning::shiftNanoseconds * static_cast<double>(field.characteristic()),
              [&](Index k) {
                for (Poly& entry : solutions[k]) {
                  entry = translate(entry, -centre);
                }
              });
  std::stable_sort(solutions.begin(), solutions.end(), [](auto& a, auto& b) { return maxDegree(a) < maxDegree(b); });
  return solutions;
}

} // namespace priccati::internal
