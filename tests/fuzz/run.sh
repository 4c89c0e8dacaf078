#!/bin/sh
# Usage: run.sh BUILD SECONDS JOBS [TARGET...]. Findings land in BUILD/fuzz/findings.
set -eu
build=$1 seconds=$2 jobs=$3
shift 3
subdeg=$build/subdeg work=$build/fuzz seeds=$build/fuzz/seeds
formats=$("$subdeg" solve --help | sed -n 's/^ *--input-format auto|\([^ ]*\).*/\1/p' | tr '|' ' ')
: "${formats:?the help names no input format}"
# shellcheck disable=SC2086 # one word for each format
[ $# -gt 0 ] || set -- $formats crs columns lectures unavailable slot-names detect inspect names solution certificate model answer results

mkdir -p "$seeds" "$work/findings"
cp instances/* tests/python/stored/*.subdeg "$seeds"
gzip -c instances/lists.col >"$seeds/zipped"
iconv -t UTF-16 instances/subjects.edges >"$seeds/wide"
printf '>>sparse6<<:Fa@x^\n' >"$seeds/sparse6"
printf 'source;target;weight\n"a b";7;0,5\n7;123456789012;1\n' >"$seeds/sheet"
printf '11\np edge 3 3\n\000\200\300' >"$seeds/binary"
printf 'c x\np tw 4 2\n1 2\n2 3\n' >"$seeds/pace"
printf '%%%%MatrixMarket matrix coordinate real symmetric\n3 3 2\n2 1 1.5\n3 3 0\n' >"$seeds/sparse"
printf '%%%%MatrixMarket matrix array real general\n2 2\n0\n1\n1\n0\n' >"$seeds/dense"
printf '%% x\n4 2 11\n7 2 1\n7 1 1 3 5\n7 2 5\n7\n' >"$seeds/metis"
printf 'Title\n,A,B,C\nA,0,1,x\nC,1,,0\nB,1,0,0\n' >"$seeds/matrix"
printf 'Title;;\n;Student;Courses\n;s1;"A, B\nC"\n;s2;A\n' >"$seeds/lists"
printf 'Wer,Fach,Nr,Art\ns1,MA,101,x\ns1,MA,102,y\ns2,PH,101,x\ns2,MA,101,x\n' >"$seeds/export"
printf 'Wer\tA\tB\tTotal\ns1\t1\tNA\t1\ns2\tx\t70\t2\n' >"$seeds/marks"
printf '"from" "to"\n"1" 4 5\n"2" 5 6\n' >"$seeds/r"
printf ',0,1,count\n0,(0, 1),B,0\n1,B,C,2\n' >"$seeds/pandas"
printf 'Kurs,Wer\nA,s1 s2\nB,"[s2, s3]"\nC,s3/s1\n' >"$seeds/rosters"
printf '4 3\n1 2  2 3\n3 4\n' >"$seeds/counted"
printf '2\n1 4\n\n2 5\n4\n' >"$seeds/neighbours"
printf '3\n0 : 1 2;\n1 : 0;\n2 : 0;\n' >"$seeds/colons"
printf '%% bip\n1 1\n1 2\n2 2\n' >"$seeds/bipartite"
printf 'a -- b\nb -- c [w=1]\n' >"$seeds/links"
printf '0,0,3\n1,3,1\n2,3,4\n3,1,4\n' >"$seeds/numbered"
printf '1,1,0,2\n0,1,1,2\n1,0,0,1\n2,2,1,5\n' >"$seeds/totals"
printf 'exam,date,time\nLogic,2026-06-01,14:00\nAlgebra,Mon,9:00\n' >"$seeds/dates"
printf 's1 0001\ns1 0002\n' >"$seeds/pairs"
printf 'course,lectures,slot\nLogic,2,"1 2"\nAlgebra,3,0\n' >"$seeds/side"
printf 'period,day,course\n0,1,TecCos\n' >"$seeds/titled"
printf '0, 0\n0, 0\n1, 0\n2, 1\n3, 0\n4, 0\n' >"$seeds/periods"
printf 'TecCos#1:slot@3\n"ArcTec#2" < Geotec#1\n' >"$seeds/names"
printf '7 0\n8 0\n9 1\n8 1\n7 1\n' >"$seeds/rooms"
printf 's SATISFIABLE\nv 1 -2 0\n' >"$seeds/sat"
printf 's mip 1 2 o 1\nj 1 1\nj 2 1e-9\ne o f\n' >"$seeds/glpsol"
printf 'Optimal - objective value 1\n 0 x1 1.0 0\n' >"$seeds/cbc"
"$subdeg" solve instances/toy.ctt --json >"$seeds/value"
"$subdeg" connectivity instances/prism.col --certificate "$seeds/split" >/dev/null
"$subdeg" connectivity instances/pinned.ctt --certificate "$seeds/pins" >/dev/null
"$subdeg" reconfigure instances/toy.ctt instances/toy-a.sol instances/toy-b.sol --json >"$seeds/moves"
"$subdeg" connectivity instances/prism.col --moves single --certificate "$seeds/frozen" >/dev/null
"$subdeg" connectivity instances/pinned.ctt --moves swap --rooms --certificate "$seeds/homes" >/dev/null
"$subdeg" connectivity instances/toy.ctt --rooms --certificate "$seeds/roomy" >/dev/null
"$subdeg" reconfigure instances/toy.ctt instances/toy-a.sol instances/toy-b.sol --moves swap --rooms --json >"$seeds/swaps"
"$subdeg" compare instances/star.col instances/toy.ctt --heuristics mcs --json >"$seeds/results"
"$subdeg" export instances/prism.col --to lp --encoding core >"$seeds/lp"
"$subdeg" export instances/prism.col --to opb --encoding core >"$seeds/opb"
printf 'o 3\ns OPTIMUM FOUND\nv x1 -x2\n' >"$seeds/clasp"
printf 'x1 1\nx2 0\n' >"$seeds/values"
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
