#!/usr/bin/env bash
# Install the wheel of pulsewright-speak where there is no compiler, and speak with it.
set -euo pipefail
checkout="$(cd "$(dirname "$0")/.." && pwd)"
scratch="$(mktemp -d)"
trap 'rm -rf "$scratch"' EXIT
unset PYTHONPATH

pip=("$checkout/.venv/bin/python" -m pip --quiet --disable-pip-version-check)
"${pip[@]}" wheel --no-deps --wheel-dir "$scratch" "$checkout/packaging/speak"
python3 -m venv "$scratch/env"
bare=$(du -sm "$scratch/env" | cut -f1)
CC=false CXX=false "$scratch/env/bin/pip" install --quiet --disable-pip-version-check "$scratch"/*.whl
echo "pulsewright-speak takes $(($(du -sm "$scratch/env" | cut -f1) - bare)) MiB."

cd "$scratch"
PATH="$scratch/env/bin:$PATH"
pulsewright say en "Hello." -o hello.wav
pulsewright info en | grep '^credits' >/dev/null
pulsewright label --words "The blorfing cost 3 pounds." | grep '^blorfing.b l' >/dev/null
pulsewright label --language es --words "21 %" | grep '^ciento' >/dev/null
pulsewright language new yo -o yo.yaml >/dev/null
pulsewright language test yo.yaml >/dev/null
pulsewright label --language es --words "cena" | grep 'c e' >/dev/null  # Without espeak-ng, it reads letters.
pulsewright label --words "мир" 2>/dev/null | grep 'm ' >/dev/null
pulsewright info "$checkout/tests/stored/format1.pwv" >/dev/null
pulsewright say "$checkout/tests/stored/format1-all.pwv" "Sume." -o - --timings t.TextGrid >sume.wav
pulsewright label --words "👍" | grep '^thumbs' >/dev/null
# This voice reads by espeak-ng, which is not installed until the advice is followed.
pulsewright say "$checkout/tests/stored/format3.pwv" "Sume." -o sume.wav 2>refusal || true
advice=$(grep -o 'pip install .*' refusal)
CC=false CXX=false bash -c "$advice --quiet --disable-pip-version-check"
python - "$checkout"/tests/stored/*.pwv <<'END'
import importlib.util, sys, pulsewright
assert not any(map(importlib.util.find_spec, ["scipy", "snakemake", "pulsewright.building"]))
from pulsewright.speaking.text.pronunciation.heard import alphabet_of
assert alphabet_of(None, ["aa", "hh", "iy"]) == "arpabet"
for voice in map(pulsewright.Voice.load, sys.argv[1:]):
    for name in voice.excitations:
        assert voice.say("Sume mesu.", excitation=name).samples.std() > 0.01, name
END
status=0
pulsewright build --corpus . 2>refusal || status=$?
[[ $status -eq 2 ]]
grep -q 'pip install' refusal

HOME="$scratch" XDG_DATA_HOME= XDG_CONFIG_HOME= pulsewright install en >/dev/null
printf 'INIT\nQUIT\n' | .local/libexec/speech-dispatcher-modules/sd_pulsewright | grep '^299 ' >/dev/null
pulsewright serve "$checkout/tests/stored/format2.pwv" 2>refusal || true
advice=$(grep -o 'pip install .*' refusal)
CC=false CXX=false bash -c "$advice --quiet --disable-pip-version-check"
python - "$checkout/tests/stored/format2.pwv" <<'END'
import http.client, re, subprocess, sys
command = ["pulsewright", "serve", sys.argv[1], "--port", "0", "--wyoming-port", "0"]
with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
    try:
        client = http.client.HTTPConnection(re.search("//(.*?)/", server.stdout.readline())[1])
        for request in (("GET", "/page.js"), ("POST", "/v1/audio/speech", '{"input": "Sume."}')):
            client.request(*request)
            assert (answer := client.getresponse()).status == 200 and len(answer.read()) > 1000
    finally:
        server.terminate()
END
echo "pulsewright-speak works."
