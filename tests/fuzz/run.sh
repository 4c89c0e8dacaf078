#!/bin/sh
# Usage: run.sh BUILD SECONDS JOBS [TARGET...]. Findings land in BUILD/fuzz/findings.
set -eu
build=$1 seconds=$2 jobs=$3
shift 3
[ $# -gt 0 ] || set -- ctt tim dimacs stu crs edges graph6 detect names solution certificate model answer results

subdeg=$build/subdeg work=$build/fuzz seeds=$build/fuzz/seeds
mkdir -p "$seeds" "$work/findings"
cp instances/* "$seeds"
gzip -c instances/lists.col >"$seeds/zipped"
iconv -t UTF-16 instances/subjects.edges >"$seeds/wide"
printf '>>sparse6<<:Fa@x^\n' >"$seeds/sparse6"
printf 'source;target;weight\n"a b";7;0,5\n7;123456789012;1\n' >"$seeds/sheet"
printf 'TecCos#1:slot@3\n"ArcTec#2" < Geotec#1\n' >"$seeds/names"
printf '7 0\n8 0\n9 1\n8 1\n7 1\n' >"$seeds/rooms"
printf 's SATISFIABLE\nv 1 -2 0\n' >"$seeds/sat"
printf 's mip 1 2 o 1\nj 1 1\nj 2 1e-9\ne o f\n' >"$seeds/glpsol"
printf 'Optimal - objective value 1\n 0 x1 1.0 0\n' >"$seeds/cbc"
"$subdeg" solve instances/toy.ctt --json >"$seeds/value"
"$subdeg" connectivity instances/prism.col --certificate "$seeds/split" >/dev/null
"$subdeg" connectivity instances/pinned.ctt --certificate "$seeds/pins" >/dev/null
"$subdeg" reconfigure instances/toy.ctt instances/toy-a.sol instances/toy-b.sol --json >"$seeds/moves"
"$subdeg" compare instances/star.col instances/toy.ctt --heuristics mcs --json >"$seeds/results"
"$subdeg" export instances/prism.col --to lp --encoding core >"$seeds/lp"
"$subdeg" export instances/prism.col --to 2sat --before 1:2 >"$seeds/2sat"

export work seconds
# shellcheck disable=SC2016 # the inner shell expands these
printf '%s\n' "$@" | xargs -P "$jobs" -n 1 sh -c '
  mkdir -p "$work/corpus/$0"
  if SUBDEG_FUZZ_TARGET=$0 "$work/fuzzer" -max_total_time="$seconds" -timeout=20 -max_len=8192 \
    -artifact_prefix="$work/findings/$0-" "$work/corpus/$0" "$work/seeds" >"$work/$0.log" 2>&1; then
    echo "$0: $(tail -n 1 "$work/$0.log")"
  else
    echo "$0: FAILED; see $work/$0.log"
    exit 1
  fi'
