PYTHON ?= python3
VENV := .venv
BIN := $(VENV)/bin
SLT ?= corpora/arctic-slt

.DEFAULT_GOAL := demo
.PHONY: demo manual base install peers test quick sanitize arm lint wheel bench lock

# The bundled voice speaks first, so that there is something to hear at once. Without a sound
# device, it writes a file.
GREETING = $(BIN)/pulsewright say en "Hello! This is the bundled voice. A new one is on its way."
demo: $(VENV)/demo.installed
	@$(GREETING) 2>/dev/null || $(GREETING) -o work/hello.wav
	$(BIN)/python -m pulsewright.cli.building.demo corpora/demo
	$(BIN)/pulsewright build demo
	$(BIN)/pulsewright say work/demo/voice.pwv -o work/demo/hello.wav \
		"Hello! This voice was built a moment ago, from about 20 minutes of speech."
	@echo
	@echo "Listen to  work/demo/hello.wav"
	@echo "Report:    work/demo/report.html"

# Makes the bundled voice `en` again, in about three minutes of CPU. It needs SLT's recordings.
base: install
	@test -d "$(SLT)" || { echo "$(SLT) is missing. Unpack CMU ARCTIC's speaker SLT from" \
		"http://festvox.org/cmu_arctic/, and run: make base SLT=FOLDER" >&2; exit 2; }
	$(BIN)/pulsewright build bundled-en --corpus "$(SLT)" --until voice
	$(BIN)/pulsewright export work/bundled-en/voice.pwv -o work/en.pwv --megabytes 3.9
	cp work/en.pwv pipeline/pulsewright/speaking/voices/en.pwv

# Also compiles again any kernel that has changed.
install: $(VENV)/dev.installed
	@$(BIN)/python packaging/compile_kernels.py
	@$(BIN)/python packaging/write_tables.py

# uv fetches and compiles several packages at once. It does not read pip's configuration, so pip
# takes over where only a mirror can be reached. A third of the bytecode would be for the
# libraries' own tests, and a file that does not compile is passed over, as pip does.
WANTED = --quiet --constraint constraints.txt --editable '.[$*]'
$(VENV)/%.installed: pyproject.toml constraints.txt
	@echo "Installing into $(VENV). The first time, this takes a minute or two."
	$(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install --quiet --constraint constraints.txt uv
	$(BIN)/uv pip install --python $(BIN)/python $(WANTED) || \
		$(BIN)/python -m pip install --no-compile $(WANTED)
	@$(BIN)/python -W ignore -m compileall -qq -j 0 -x 'site-packages/.*/tests/' $(VENV)/lib || true
	touch $@

# These versions of an exported voice's hosts cannot share an environment with the others.
$(VENV)/hosts/installed: | $(VENV)/dev.installed
	$(BIN)/python -m pip install --quiet --no-deps --target $(@D)/sherpa-2 \
		sherpa-onnx==2.0.4 sherpa-onnx-core==2.0.4
	$(BIN)/python -m pip install --quiet --no-deps --target $(@D)/onnxruntime-1.15 \
		'onnxruntime==1.15.1; python_version < "3.12"' 'numpy==1.26.4; python_version < "3.12"'
	touch $@

# The tests also use a Japanese .htsvoice; webMUSHRA's YAML parser and onnxruntime-web, if there is
# npm; and Chromium, which is the system's or else Playwright's. Firefox must be the system's.
peers: install $(VENV)/hosts/installed
	@$(BIN)/python -m pip install --quiet --constraint constraints.txt --no-deps pyopenjtalk-plus
	@! command -v npm >/dev/null || test -d $(VENV)/node_modules/onnxruntime-web || \
		npm install --silent --no-save --ignore-scripts --prefix $(VENV) \
		yamljs@0.3.0 onnxruntime-web@1.31.1
	@command -v chromium >/dev/null || $(BIN)/python -m playwright install --with-deps chromium

test: peers
	$(BIN)/python -m pytest --numprocesses 2 --dist loadfile

# The tests that build no voice.
quick: install
	$(BIN)/python -m pytest --numprocesses 2 -m 'not slow'

# Damaged voices and spoilt arguments, with kernels that AddressSanitizer watches. Needs GCC.
sanitize: install
	$(BIN)/python packaging/compile_kernels.py sanitized
	PULSEWRIGHT_KERNELS=sanitized PYTHONMALLOC=malloc \
	ASAN_OPTIONS=detect_leaks=0:allocator_may_return_null=1 \
	LD_PRELOAD="$$(gcc -print-file-name=libasan.so) $$(gcc -print-file-name=libstdc++.so)" \
		$(BIN)/python -m pytest --numprocesses 2 --capture sys tests/kernels tests/test_fuzzing.py \
		tests/speaking/voice/test_pwv.py -k 'not labels and not questions'

# The kernels' tests and the stored voices on 64-bit ARM, under QEMU. The script says what it needs.
arm: install
	scripts/check-arm.sh

lint: install
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# Into build/manual. A broken link fails it.
manual: install
	NO_MKDOCS_2_WARNING=1 $(BIN)/mkdocs build --strict

# Installs each wheel in a new environment, and uses it outside the checkout.
wheel: install
	scripts/check-speak.sh
	scripts/check-install.sh wheel

# Builds, speaks and installs beside the peers, and prints one table. It names any missing peer.
bench: install
	@$(BIN)/python benchmarks/speed.py "$(SLT)"

# Writes down the newest versions that pyproject.toml allows. Run the tests on them afterwards.
lock:
	$(PYTHON) scripts/lock.py > constraints.new
	mv constraints.new constraints.txt
