# Shared by the scripts, which source it.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

# configure FOLDER [OPTION...]: sets a build folder up, or again, so that it finds new tools.
configure() {
    local folder=$root/$1
    shift
    if [[ -f $folder/build.ninja ]]; then
        meson setup --reconfigure "$@" "$folder" "$root"
    else
        meson setup "$@" "$folder" "$root"
    fi
}

# build_product FOLDER: builds everything but the tests and the benchmarks.
build_product() {
    local folder=$root/$1 targets
    ninja -C "$folder" build.ninja >/dev/null || return
    # Only the inputs of "all": its outputs include "install".
    mapfile -t targets < <(ninja -C "$folder" -t query all | sed -n '/^  outputs:/q; s/^    //p' |
        grep -Ev '^(tests/|bench/|meson-.*-prereq$)')
    ninja -C "$folder" "${targets[@]}"
}
