#include "factor/pattern.hpp"

namespace priccati::internal {

// Tarjan's algorithm, with a stack of its own.
Partition strongComponents(Index size, const std::function<bool(Index, Index)>& leadsTo) {
  constexpr Index unseen = -1;
  std::vector<Index> lowest(size,
                            unseen); // the deepest place in `open` that a vertex reaches, or `size` once it is done
  std::vector<Index> open;
  struct Visit {
    Index vertex;
    Index place;
    Index next = 0;
  };
  std::vector<Visit> path;
  const auto enter = [&](Index vertex) {
    checkpoint();
    lowest[vertex] = std::ssize(open);
    path.push_back({vertex, std::ssize(open)});
    open.push_back(vertex);
  };
  Partition components;
  for (Index root = 0; root < size; ++root) {
    if (lowest[root] == unseen) {
      enter(root);
    }
    while (!path.empty()) {
      const auto [vertex, place, next] = path.back();
      if (next < size && lowest[next] == unseen && leadsTo(vertex, next)) {
        enter(next);
      } else if (next < size) {
        lowest[vertex] = leadsTo(vertex, next) ? std::min(lowest[vertex], lowest[next]) : lowest[vertex];
        ++path.back().next;
      } else if (path.pop_back(); lowest[vertex] == place) {
        std::ranges::sort(components.emplace_back(open.begin() + place, open.end()));
        std::ranges::for_each(components.back(), [&](Index each) { lowest[each] = size; });
        open.resize(place);
      }
    }
  }
  return components;
}

} // namespace priccati::internal
