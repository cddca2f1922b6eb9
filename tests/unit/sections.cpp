#include "property.hpp"

#include "connection/component.hpp"
#include "connection/sections.hpp"
#include "recurrence/period.hpp"

namespace {

/// Towers over a simple module of rank 1 or 2, their duals, and a module that is none.
std::vector<Equation> equationsWithLevels(const Field& field) {
  const Operator airy = readOperator("D^2 - x", field);
  std::vector<Equation> all;
  for (const Operator& op : {readOperator(apery, field), airy * airy}) {
    const PolyOperator whole = op.primitive();
    const Component component = componentsOfOperator(whole)[0];
    const Connection tower = Towers(component).tower(component.length());
    all.push_back(tower.killedBy(whole));
    all.push_back(tower.dual().killedBy(whole));
    all.push_back(Connection::maps(tower, Connection::ofOperator(whole)).horizontal());
  }
  const PolyOperator plain = randomOperator(field, 2, 1).primitive();
  all.push_back(Connection::ofOperator(plain).killedBy(plain));
  return all;
}

} // namespace

TEST_CASE("the levels of a tower are recognised", "[module]") {
  std::vector<Index> counts;
  std::vector<bool> reversed;
  for (const Equation& equation : equationsWithLevels(Field(101))) {
    counts.push_back(Levels::of(equation).count);
    reversed.push_back(Levels::of(equation).isReversed);
  }
  CHECK(counts == std::vector<Index>{3, 3, 3, 2, 2, 2, 1});
  CHECK(reversed == std::vector{false, true, true, false, true, true, false});
}

TEST_CASE("a tabulated period gives what its steps give", "[module]") {
  forRandom({{5}, {211}, {151, 2}, {2003}}, 1, [](const Field& field) {
    Settings several = settings();
    several.threads = 3;
    const Session session(several);
    for (const Equation& given : equationsWithLevels(field)) {
      const Equation equation =
          TaylorRecurrence::isRegular(given) ? given : given.at(Point(elementsAvoiding(given.lead(), 1).at(0)));
      const Period steps(equation, Period::Method::Steps);
      const Period tables(equation, Period::Method::Tables);
      const auto random = [&](Index count) {
        Words words = Poly::random(field, randomIndex(0, count)).words();
        words.resize(count * field.degree());
        return words;
      };
      std::vector<Period::Trajectory> plain;
      for (Index k = 0; k < 3; ++k) {
        plain.push_back({random(steps.recurrence().stateSize()), random(steps.recurrence().parameterCount()), {}});
      }
      std::vector<Period::Trajectory> expanded = plain;
      std::vector<Period::Trajectory> advanced = plain;
      CHECK(steps.expand(plain) == tables.expand(expanded));
      tables.advance(advanced);
      for (Index k = 0; k < 3; ++k) {
        CHECK(advanced[k].values == plain[k].values);
        CHECK(advanced[k].outputs == plain[k].outputs);
      }
    }
  });
}

TEST_CASE("the sections in a tower solve the operator", "[module]") {
  forRandom({{307}, {211, 2}}, 1, [](const Field& field) {
    const PolyOperator op = readOperator(quintic, field).primitive();
    const Connection tower = Towers(componentsOfOperator(op)[0]).tower(4);
    const std::vector<Polys> sections = polynomialSolutions(tower.killedBy(op));
    CHECK(sections.size() == 4);
    for (const Polys& section : sections) {
      CHECK(maxDegree(section) >= 0);
      CHECK(maxDegree(tower.apply(op, section)) < 0);
    }
  });
}
