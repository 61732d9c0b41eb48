#!/usr/bin/env bash
# Compile the kernels for 64-bit ARM, as on a Raspberry Pi, and test them under QEMU.
# On Debian, as root: apt install gcc-aarch64-linux-gnu mmdebstrap qemu-user
set -euo pipefail
checkout="$(cd "$(dirname "$0")/.." && pwd)"
python="$checkout/.venv/bin/python"
version=$("$python" -c 'import sysconfig; print(sysconfig.get_python_version())')
scratch="$(mktemp -d)"
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

# Debian must have the same version of Python as the checkout's environment.
apt-get indextargets --format 'deb $(REPO_URI) $(RELEASE) main' 'Component: main' 'Origin: Debian' | sort -u |
    mmdebstrap --quiet --variant=extract --arch=arm64 --skip=check/qemu \
        --include="python$version,libpython$version-dev,libstdc++6" "" root -
"$python" -m pip install --quiet --disable-pip-version-check --constraint "$checkout/constraints.txt" \
    --only-binary=:all: --platform manylinux_2_28_aarch64 --platform manylinux2014_aarch64 \
    --target libraries espeakng-loader isal numpy pydantic scipy soundfile

cp -r "$checkout"/{data,packaging,pipeline,pyproject.toml,tests} .
find pipeline -name '*.so' -delete
CC=aarch64-linux-gnu-gcc LDSHARED="aarch64-linux-gnu-gcc -shared" \
    CPPFLAGS="-I$scratch/root/usr/include/python$version -idirafter $scratch/root/usr/include" \
    "$python" packaging/compile_kernels.py baseline
find pipeline -name '*.so' | while read -r file; do
    mv "$file" "${file/$(uname -m)/aarch64}"
done

# Libraries of pure Python come from the checkout. The test that is left out starts another Python.
export PYTHONPATH="pipeline:libraries:$checkout/.venv/lib/python$version/site-packages"
PYTEST_DISABLE_PLUGIN_AUTOLOAD=1 qemu-aarch64 -cpu cortex-a72 -L root "root/usr/bin/python$version" \
    -m pytest --quiet --noconftest tests/kernels tests/stored/test_speech.py -k 'not the_best_build'
