// Prints the factors of an operator modulo a prime: factor_example 101 "(D^2 - x)*(x*D + 1)"
#include <iostream>

#include <priccati/priccati.hpp>

int main(int count, char** arguments) {
  if (count != 3) {
    std::cerr << "usage: factor_example PRIME OPERATOR\n";
    return 2;
  }
  try {
    const priccati::DiffOp op({std::stoll(arguments[1])}, arguments[2]);
    for (const priccati::DiffOp& factor : priccati::factor(op)) {
      std::cout << factor.str() << '\n';
    }
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
  return 0;
}
