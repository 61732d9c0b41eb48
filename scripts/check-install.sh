#!/usr/bin/env bash
# Install the project as a user would, from a `wheel`, an `sdist` or a `git` URL, and use it.
set -euo pipefail
checkout="$(cd "$(dirname "$0")/.." && pwd)"
scratch="$(mktemp -d)"
trap 'rm -rf "$scratch"' EXIT
unset PYTHONPATH

python3 -m venv "$scratch/env"
pip=("$scratch/env/bin/python" -m pip --quiet --disable-pip-version-check)
"${pip[@]}" install --upgrade setuptools
case "${1:-}" in
wheel)
    "${pip[@]}" wheel --no-deps --wheel-dir "$scratch" "$checkout"
    "${pip[@]}" install "$scratch"/pulsewright-*.whl
    ;;
sdist)
    (cd "$checkout" && .venv/bin/python -m hatchling build --target sdist --directory "$scratch")
    "${pip[@]}" install "$scratch"/pulsewright-*.tar.gz
    ;;
git) "${pip[@]}" install "git+file://$checkout" ;;
*) echo "Usage: $0 wheel|sdist|git" >&2 && exit 2 ;;
esac

mkdir "$scratch/empty"
(cd "$checkout" && .venv/bin/python -c '
import pathlib, sys, tests.synthetic
tests.synthetic.write_corpus(pathlib.Path(sys.argv[1]))' "$scratch/corpus")
cd "$scratch/empty"
PATH="$scratch/env/bin:$PATH"
pulsewright say en "Hello." -o en.wav
pulsewright info en | grep '^credits' >/dev/null
# Its own speech is a small English corpus, which a build adapts without being asked to.
head -n 8 "$checkout/data/prompts.txt" | split -l 1 --additional-suffix .txt
for text in x*.txt; do pulsewright say en --file "$text" -o few/ >/dev/null && mv "$text" few; done
pulsewright build --corpus few --out adapted --until voice --set excitations=mixed-phase
grep -qx 'base: en' adapted/recipe.yaml
pulsewright build --corpus ../corpus --out anna
pulsewright say anna/voice.pwv "Sue me." -o hello.wav
pulsewright export anna/voice.pwv -o anna.pwv --megabytes 0.2
pulsewright export anna/voice.pwv -o anna.htsvoice
pulsewright listen make ab anna -o test --set sentences=2
python - <<'END'
import re, subprocess, urllib.request, soundfile
assert all(soundfile.read(name)[0].std() > 0.01 for name in ("hello.wav", "en.wav"))
command = ["pulsewright", "listen", "serve", "test", "--port", "0"]
with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
    try:
        site = next(filter(None, (re.search("http://[^/]*", line) for line in server.stdout)))[0]
        browser = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        for path in ("/", "/listen.css", "/listen.js"):
            assert len(browser.open(site + path).read()) > 100
    finally:
        server.terminate()
END
echo "An installation from $1 works."
