# All that ./run and ./run --test need, without root. See installation.md.
name: priccati
channels:
  - conda-forge
  - nodefaults
dependencies:
  - singular
  - libflint
  - ntl
  - gmp
  - cxx-compiler
  - cmake
  - make
  - pkg-config
  # Only for the tests.
  - catch2
  - python >=3.10
