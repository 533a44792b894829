#!/usr/bin/env bash
# Checks the format of all C and C++, and lints C++, shell and Python.
set -euo pipefail
# shellcheck source=tools/setup.sh
source "$(dirname "$0")/../tools/setup.sh"
cd "$root"

install_packages "${build_packages[@]}" "${test_packages[@]}" "${lint_packages[@]}"
files() { git ls-files -z --cached --others --exclude-standard "$@"; }

files '*.cpp' '*.h' '*.c' | xargs -0 clang-format-19 --dry-run -Werror
files '*.sh' .ci/run | xargs -0 shellcheck -x
files '*.py' | xargs -0 /usr/bin/flake8

build_with_tests
# The package is checked in the build folder, where its module's types are.
files '*.py' ':!test' ':!python' |
  xargs -0 /usr/bin/mypy --strict --cache-dir=build/mypy build/python/polarc
files '*.cpp' | xargs -0 /usr/bin/python3 .ci/tidy.py build
