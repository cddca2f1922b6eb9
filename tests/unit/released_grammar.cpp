// Every text of the first release's grammar keeps its value. Texts are drawn from that grammar beside their values.
#include "property.hpp"

namespace {

class Writer {
public:
  struct Phrase {
    std::string text;
    Operator value;
  };

  Writer(Field field, Names names) : field_(std::move(field)), names_(std::move(names)) {}

  Phrase whole() {
    Phrase phrase = sum(2);
    phrase.text =
        oneOf({"", "\uFEFF", "L := ", "op_1=", "\nq = ", "Dq := "}) + phrase.text + oneOf({"", ";", " :\r\n", "\n"});
    return phrase;
  }

private:
  static std::string oneOf(std::initializer_list<std::string> choices) {
    return choices.begin()[randomBelow(choices.size())];
  }
  static std::string blank() { return oneOf({"", "", " ", "\n", "\r\n\t", "\u00A0", "\\\n"}); }

  Phrase sum(Index depth) {
    Phrase phrase = product(depth);
    for (Index k = randomIndex(0, 2); k > 0; --k) {
      const std::string sign = oneOf({"+", "-", "−", "–", "+-", "- -"});
      const Phrase term = product(depth);
      phrase.text += blank() + sign + blank() + term.text;
      phrase.value = sign == "+" || sign == "- -" ? phrase.value + term.value : phrase.value - term.value;
    }
    return phrase;
  }

  Phrase product(Index depth) {
    Phrase phrase = factor(depth);
    for (Index k = randomIndex(0, 2); k > 0; --k) {
      const Phrase next = factor(depth);
      const bool divides = next.value.order() == 0 && randomIndex(0, 2) == 0;
      const bool isImplicit = !divides && (next.text[0] < '0' || next.text[0] > '9') && randomIndex(0, 1) == 0;
      const bool isBracket = next.text[0] == '(' || next.text[0] == '{';
      phrase.text += (isImplicit ? oneOf({" ", isBracket ? "" : "\t"})
                                 : blank() + (divides ? "/" : oneOf({"*", "·", "×"})) + blank()) +
                     next.text;
      phrase.value = phrase.value * (divides ? next.value.inverse() : next.value);
    }
    return phrase;
  }

  Phrase factor(Index depth) {
    Phrase phrase = atom(depth);
    const bool isLetter = phrase.text == names_.x || phrase.text == names_.d;
    if (const Index kind = randomIndex(0, 7); kind == 0) {
      phrase.text +=
          oneOf({"^2", "**2", " ^ (2)", "^{+2}", "²", "^--2", isLetter && phrase.text.size() == 1 ? "2" : "^02"});
      phrase.value = phrase.value * phrase.value;
    } else if (kind == 1 && phrase.value.order() == 0) {
      phrase.text += oneOf({"^-1", "^(-1)", "⁻¹"});
      phrase.value = phrase.value.inverse();
    }
    return phrase;
  }

  Phrase atom(Index depth) {
    switch (randomIndex(depth > 0 ? 0 : 1, 5)) {
    case 0: {
      const Phrase inner = sum(depth - 1);
      return {randomIndex(0, 2) == 0 ? "{" + inner.text + "}" : "(" + blank() + inner.text + ")", inner.value};
    }
    case 1:
      return {names_.x, Operator(Poly::x(field_))};
    case 2:
      return {oneOf({names_.d, names_.d, "D", "Dx", "D" + names_.x, "∂", "∂" + names_.x, "∂_" + names_.x}),
              Operator::d(field_)};
    case 3:
      return {names_.generator, Operator(Poly(field_.generator()))};
    default:
      const Index n = randomIndex(0, 99);
      return {std::to_string(n / 10) + oneOf({"", "\\\n  "}) + std::to_string(n % 10), Operator(Poly(field_(n)))};
    }
  }

  Field field_;
  Names names_;
};

} // namespace

TEST_CASE("every text of the released grammar keeps its value", "[reader]") {
  const std::vector<Names> rings{{"x", "D", "z"}, {"y", "d", "f"},         {"x", "theta", "S"},    {"t", "Dt", "d"},
                                 {"d", "T", "u"}, {"x(1)", "x(2)", "exp"}, {"theta", "DF", "diff"}};
  forRandom({{7, 2}}, 200, [&](const Field& field) {
    for (const Names& names : rings) {
      const auto [text, value] = Writer(field, names).whole();
      INFO(names.x << " " << names.d << ": " << text);
      CHECK(readOperator(text, field, names) == value);
    }
  });
}
