# Builds a wheel and a program for each platform, and keeps them as artifacts. It publishes nothing.
name: Wheels and programs

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { runner: ubuntu-22.04, platform: linux-x86_64, program: liescript }
          - { runner: ubuntu-22.04-arm, platform: linux-aarch64, program: liescript }
          - { runner: macos-latest, platform: macos-aarch64, program: liescript }
          - { runner: windows-latest, platform: windows-x86_64, program: liescript.exe }
    runs-on: ${{ matrix.runner }}
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.10"
      - run: rustup toolchain install stable --profile minimal --no-self-update

      - name: Build the program
        run: cargo +stable build --release --locked
      - name: Try the program
        run: test "$(target/release/${{ matrix.program }} --format ascii -a SU3 -e '3 x 3bar')" = '1 + 8'

      - name: Build the wheel
        uses: PyO3/maturin-action@v1
        with:
          args: --release --out dist
          manylinux: "2_28"
          rust-toolchain: stable
      - name: Try the wheel
        run: |
          python -m pip install dist/*.whl
          python -c "import liescript; assert liescript.eval('dim(E8)') == 248"
          test "$(liescript -e 'dim(E8)')" = 248

      - uses: actions/upload-artifact@v4
        with:
          name: wheel-${{ matrix.platform }}
          path: dist/*.whl
          if-no-files-found: error
      - uses: actions/upload-artifact@v4
        with:
          name: program-${{ matrix.platform }}
          path: target/release/${{ matrix.program }}
          if-no-files-found: error
