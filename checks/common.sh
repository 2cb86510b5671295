# What the checks share. They try the files that `mvn verify` has left in distribution/target.
set -euo pipefail
checks=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
target=${QUADRIX_TARGET:-$checks/../distribution/target}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

fail() {
    echo "FAILED: $1" >&2
    exit 1
}

needs() {
    for tool; do command -v "$tool" >/dev/null || fail "this check needs $tool."; done
}

# The double integrator, whose gain with Q = I is [1, √3].
printf '0 1\n0 0\n' >a.txt
printf '0\n1\n' >b.txt

expect_native_gain() {
    grep -Eq '^Kernel +openblas' "$1" && grep -Eq '^Gain K +1\.0000000 +1\.7320508' "$1" ||
        fail "no gain from the native kernel in this output: $(cat "$1")"
}

[ -d "$target/linux-x86_64" ] || fail "there is no build in $target. Run mvn verify first."
