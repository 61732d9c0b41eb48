name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-24.04
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      # A test skips if its peer is not here. Those of Slurm and of ARCTIC SLT do so.
      - name: Install the peers
        run: |
          sudo apt-get update
          sudo apt-get install --yes festival festlex-cmu festlex-poslex festvox-ca-ona-hts \
            festvox-us-slt-hts ffmpeg htsengine pulseaudio pulseaudio-utils python3-speechd \
            speech-dispatcher speech-dispatcher-espeak-ng
      - run: make lint manual
      - run: make test
      - run: make wheel

  wheels:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, ubuntu-24.04-arm, macos-14, windows-2022]
        package: [".", packaging/speak]
        exclude:
          # Building needs Unix.
          - {os: windows-2022, package: "."}
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - run: pip install "cibuildwheel>=3,<4"
      - run: cibuildwheel ${{ matrix.package }} --output-dir wheelhouse
      - uses: actions/upload-artifact@v4
        with:
          name: wheels-${{ strategy.job-index }}
          path: wheelhouse/*.whl
