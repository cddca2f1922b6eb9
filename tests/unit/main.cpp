// Version 2 of Catch2 is compiled here. Version 3 brings its own main.
#define CATCH_CONFIG_MAIN
#include "framework.hpp"
