#!/usr/bin/env bash
# Installs a build under a scratch prefix, and uses it from Singular and from a C++ program: installation.sh BUILD
set -euo pipefail

build=$1
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cp -r "$(dirname "$0")/../doc/example" "$scratch/example"
cd "$scratch"

expect() {
  if [[ $1 != "$2" ]]; then
    printf 'expected:\n%s\nbut got:\n%s\n' "$2" "$1" >&2
    exit 1
  fi
}

# The installation's own advice must be enough.
eval "$(cmake --install "$build" --prefix "$scratch/a prefix" | grep -o 'export SINGULARPATH=.*')"
expect "$(Singular --quiet --no-rc <<<'LIB "priccati.lib"; ring R = 5,(x,D),dp; diffopFactorOrders(D^2 + 1);')" 1,1

cmake -S example -B consumer -DCMAKE_PREFIX_PATH="$scratch/a prefix" >/dev/null
cmake --build consumer >/dev/null
expect "$(consumer/factor_example 101 '(D^2 - x)*(D + x)')" $'1\nD^2 - x\nD + x'

# The package is for Debian's Singular, and not for one that lies beside it.
if [[ -z ${PRICCATI_SKIP_PACKAGE-} ]] && command -v dpkg-shlibdeps >/dev/null &&
  dpkg-query --search "$(realpath "$(command -v Singular)")" &>/dev/null; then
  cpack --config "$build/CPackConfig.cmake" -G DEB -B package >/dev/null
  expect "$(dpkg-deb --field package/*.deb Depends | grep -Eo 'singular-ui|libflint|libsingular' | sort -u | xargs)" \
    'libflint libsingular singular-ui'
  # Both files lie in folders that this Singular searches.
  searched=$(env -u SINGULARPATH Singular --no-rc -v </dev/null | sed -n 's/^SearchPath:\s*//p' | tr : '\n' | xargs realpath)
  folders=$(dpkg-deb --contents package/*.deb | grep -Eo '/usr/.*/priccati(\.lib|_module\.so)$' | xargs dirname)
  expect "$(grep -cFx "$searched" <<<"$folders")" 2
fi
