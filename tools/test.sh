#!/usr/bin/env bash
# Installs missing packages, builds everything, and runs the tests.
# Arguments go to ctest, as in: tools/test.sh -R passes
set -euo pipefail
# shellcheck source=tools/setup.sh
source "$(dirname "$0")/setup.sh"

install_packages "${build_packages[@]}" "${test_packages[@]}"
build_with_tests
exec ctest --test-dir "$root/build" --parallel "$(nproc)" --output-on-failure "$@"
