const element = (id) => document.getElementById(id);
const player = element("player");
let request = new AbortController();

function report(status, problem = "") {
  element("status").textContent = status;
  element("problem").textContent = problem;
}

async function ask(path, options = {}) {
  const key = element("key").value.trim();
  const headers = { "Content-Type": "application/json" };
  if (key) headers.Authorization = `Bearer ${key}`;
  const response = await fetch(path, { ...options, headers });
  if (response.ok) return response;
  const { error } = await response.json();
  throw Object.assign(new Error(error.message), { status: response.status });
}

function explain(error) {
  if (error.name === "AbortError") return;
  report("", error.status ? error.message : "The server cannot be reached. Is it still running?");
}

async function listVoices() {
  try {
    const response = await ask("v1/audio/voices");
    // The list is open to all. This header says that speech needs a key that was not given.
    if (response.headers.has("WWW-Authenticate")) return askForKey();
    const { voices } = await response.json();
    const options = voices.map(({ name, language }) =>
      new Option(language ? `${name} (${language})` : name, name));
    element("voice").replaceChildren(...options);
    element("unlock").hidden = true;
    element("speak").hidden = false;
    element("text").focus();
    report("");
  } catch (error) {
    explain(error);
  }
}

function askForKey() {
  report("", element("unlock").hidden ? "" : "The key is missing or wrong.");
  element("unlock").hidden = false;
  element("key").focus();
}

// Returns the WAV file and the warnings that the answer's server-sent events hold.
async function speechOf(response) {
  const lines = (await response.text()).split("\n\n").filter(Boolean);
  const events = lines.map((line) => JSON.parse(line.slice("data: ".length)));
  const { warnings } = events.pop();
  const pieces = events.map(({ audio }) => bytesOf(atob(audio)));
  // A streamed WAV file's header gives no length, which some programs need.
  const length = pieces.reduce((sum, piece) => sum + piece.length, 0);
  const header = new DataView(pieces[0].buffer);
  header.setUint32(4, length - 8, true);
  header.setUint32(40, length - 44, true);
  return { file: new Blob(pieces, { type: "audio/wav" }), warnings };
}

function bytesOf(binary) {
  return new Uint8Array(binary.length).map((_, at) => binary.charCodeAt(at));
}

// Nothing of an earlier text may stay, since it would be taken for the new text's speech.
function clearResult() {
  element("result").hidden = true;
  element("warnings").replaceChildren();
  URL.revokeObjectURL(player.src);
  player.removeAttribute("src");
  player.load();
  element("download").removeAttribute("href");
}

function stop() {
  request.abort();
  player.pause();
  report("");
}

async function speak() {
  stop();
  clearResult();
  request = new AbortController();
  const voice = element("voice").value;
  const body = JSON.stringify({
    input: element("text").value,
    voice,
    speed: element("speed").valueAsNumber,
    response_format: "wav",
    stream_format: "sse",
  });
  // A screen reader would announce this over the first words of a short text.
  const waiting = setTimeout(() => report("Making the speech…"), 1000);
  try {
    const response = await ask("v1/audio/speech", { method: "POST", body, signal: request.signal });
    const { file, warnings } = await speechOf(response);
    for (const warning of warnings) {
      element("warnings").appendChild(document.createElement("p")).textContent = warning;
    }
    player.src = element("download").href = URL.createObjectURL(file);
    element("download").download = `${voice}.wav`;
    element("result").hidden = false;
    report("");
    player.play().catch(() => {});
  } catch (error) {
    explain(error);
  } finally {
    clearTimeout(waiting);
  }
}

for (const [form, action] of [["unlock", listVoices], ["speak", speak]]) {
  element(form).addEventListener("submit", (event) => {
    event.preventDefault();
    action();
  });
}
// The browser itself refuses an empty text or a speed that is out of range.
element("speak").addEventListener("invalid", () => {
  stop();
  clearResult();
}, true);
element("stop").addEventListener("click", stop);
document.addEventListener("keydown", (event) => {
  if (event.key === "Escape") stop();
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) element("speak").requestSubmit();
});
listVoices();
