# What the checks share. Each runs in a temporary folder. QUADRIX_TARGET names another build's distribution/target.
set -euo pipefail
checkout=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
target=${QUADRIX_TARGET:-$checkout/distribution/target}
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

needs_build() {
    [ -d "$target/jars" ] || fail "there is no build in $target. Run mvn verify first."
}

case $(uname -m) in
    aarch64) platform=linux-arm64 ;;
    *) platform=linux-x86_64 ;;
esac

# The jars of a program on a class path, and the bundles that a bare framework needs besides.
library=(plugin.api plugin.impl plugin.openblas hipparchus-core)
services=(org.apache.felix.scr org.osgi.service.component org.osgi.util.promise org.osgi.util.function)

# The double integrator, whose gain with Q = I is [1, √3].
printf '0 1\n0 0\n' >a.txt
printf '0\n1\n' >b.txt

expect_native_gain() {
    grep -Eq '^Kernel +openblas' "$1" && grep -Eq '^Gain K +1\.0000000 +1\.7320508' "$1" ||
        fail "no gain from the native kernel in this output: $(cat "$1")"
}

# The hosts of the distribution's tests solve 2X − X² + 1 = 0, whose gain is 1 + √2.
expect_hosted_gain() {
    grep -q ' openblas 2\.41421356237309' "$1" || fail "no gain from the native kernel in this output: $(cat "$1")"
}
