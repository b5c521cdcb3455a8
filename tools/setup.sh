# Shared by the scripts in tools/ and .ci/. Source it.
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

core_packages=(g++ cmake ninja-build pkg-config libfmt-dev libpugixml-dev libstb-dev libcli11-dev nlohmann-json3-dev
    libdeflate-dev libfreetype-dev libmd-dev libqrcodegencpp-dev liblua5.3-dev libminizip-dev libsimavr-dev
    fonts-terminus-otb fonts-dejavu-core fonts-dseg fonts-unifont fonts-liberation2 fonts-comic-neue)
window_packages=(libsdl2-dev libimgui-dev fonts-inter xclip)
test_packages=(libgtest-dev libgmock-dev libzbar-dev xvfb xdotool socat python3-serial qemu-system-misc
    gcc-avr avr-libc arduino-builder arduino-core-avr lua5.3 bsdextrautils xxd)
browser_packages=(chromium chromium-driver python3-selenium)
windows_packages=(g++-mingw-w64-x86-64-posix libz-mingw-w64-dev dpkg-dev xz-utils patch nsis librsvg2-bin icoutils fonts-inter python3)
wine_packages=(wine wine64)
sanitizer_packages=(clang libclang-rt-dev)

# Installs those of the packages that are missing.
need() {
    local package missing=() as_root=()
    if ! command -v dpkg-query >/dev/null; then
        echo "This is not a Debian system, so nothing is installed. The build needs the equivalents of: $*" >&2
        return
    fi
    for package in "$@"; do
        [[ $(dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null) == installed* ]] || missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    echo "Installing ${missing[*]}" >&2
    ((EUID == 0)) || as_root=(sudo)
    if ! { "${as_root[@]}" apt-get update -qq &&
        "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}"; } </dev/null >/dev/null; then
        echo "That failed. As root, run: apt-get install ${missing[*]}" >&2
        exit 2
    fi
}

# build FOLDER "TARGET..." [CMAKE OPTION...]
# Progress goes to standard error, and nothing is printed if nothing has changed.
build() {
    local folder=$root/$1 targets=$2 option
    shift 2
    mkdir -p "$folder"
    (
        flock 9
        local is_configured=true
        [[ -f $folder/build.ninja || -f $folder/Makefile ]] || is_configured=false
        for option in "$@"; do
            option=${option#-D}
            grep -qs "^${option%%=*}:.*=.*${option#*=}$" "$folder/CMakeCache.txt" || is_configured=false
        done
        $is_configured || CMAKE_GENERATOR=Ninja cmake -S "$root" -B "$folder" --log-level=WARNING "$@" >&2 || exit 2
        # shellcheck disable=SC2086
        cmake --build "$folder" --parallel "$(nproc)" --target $targets </dev/null 2>&1 |
            { grep --line-buffered -v -e 'no work to do' -e 'Re-checking globbed' >&2 || true; }
        ((PIPESTATUS[0] == 0)) || exit 2
    ) 9>"$folder/.lock"
}

build_sanitized() {
    need "${core_packages[@]}" "${test_packages[@]}" "${sanitizer_packages[@]}"
    build build-sanitize "$1" -DSMARTLCD_TESTS=ON -DSMARTLCD_SANITIZE=ON -DSMARTLCD_WINDOW=OFF \
        -DCMAKE_C_COMPILER=clang -DCMAKE_CXX_COMPILER=clang++
}
