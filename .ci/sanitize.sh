#!/usr/bin/env bash
# Builds with Clang, LLVM 19, ASan and UBSan in build-sanitize/, and runs the unit
# tests. With a number, then runs each fuzzer for that many seconds.
set -euo pipefail
# shellcheck source=tools/setup.sh
source "$(dirname "$0")/../tools/setup.sh"

install_packages "${build_packages[@]}" "${test_packages[@]}" "${lint_packages[@]}"
build build-sanitize polarc-sanitized -DPOLARC_TESTS=ON -DPOLARC_WERROR=ON \
  -DPOLARC_SANITIZE=ON -DPOLARC_MPI=OFF -DCMAKE_UNITY_BUILD_BATCH_SIZE=0 \
  -DCMAKE_CXX_FLAGS_RELEASE="-O1 -gline-tables-only" \
  -DCMAKE_C_COMPILER=clang-19 -DCMAKE_CXX_COMPILER=clang++-19 \
  -DLLVM_DIR=/usr/lib/llvm-19/lib/cmake/llvm
cd "$root/build-sanitize"
# LLVM may give a thread a signal stack, which ASan would unmap as its own.
ASAN_OPTIONS=use_sigaltstack=0 bin/polarc-unit-tests

for seeds in "$root"/test/fuzz/seeds/*; do
  name=$(basename "$seeds")
  mkdir -p "corpus/$name"
  if (($#)); then length=-max_total_time=$1; else length=-runs=0; fi
  echo "Fuzzing: $name"
  quietly "bin/fuzz-$name" "$length" -max_len=4096 -timeout=60 -rss_limit_mb=4096 \
    -close_fd_mask=2 "corpus/$name" "$seeds"
done
