# For tests written in the shell, which source it. It moves to a scratch folder.

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch" || exit

# needs TOOL...: skips the check where one is not installed.
needs() {
    for tool; do
        command -v "$tool" >/dev/null || {
            echo "$tool is not installed"
            exit 77
        }
    done
}

# same EXPECTED ACTUAL
same() {
    [ "$1" = "$2" ] || {
        printf 'Expected: %s\nGot: %s\n' "$1" "$2"
        return 1
    }
}

# run_checks SUITE FUNCTION...: prints TAP. The first command that fails ends its check.
run_checks() {
    suite=$1 count=0
    shift
    set +e
    for check; do
        count=$((count + 1))
        (
            set -e
            "$check"
        ) >"$scratch/output" 2>&1
        case $? in
        0) echo "ok $count /$suite/$check" ;;
        77) echo "ok $count /$suite/$check # SKIP $(tail -n 1 "$scratch/output")" ;;
        *)
            echo "not ok $count /$suite/$check"
            sed 's/^/# /' "$scratch/output"
            ;;
        esac
    done
    echo "1..$count"
}
