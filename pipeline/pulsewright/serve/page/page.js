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
    const { voices } = await (await ask("v1/audio/voices")).json();
    const options = voices.map(({ name, language }) =>
      new Option(language ? `${name} (${language})` : name, name));
    element("voice").replaceChildren(...options);
    element("unlock").hidden = true;
    element("speak").hidden = false;
    element("text").focus();
    report("");
  } catch (error) {
    const isFirstVisit = error.status === 401 && element("unlock").hidden;
    if (!isFirstVisit) return explain(error);
    element("unlock").hidden = false;
    element("key").focus();
  }
}

// A streamed WAV file's header gives no length, which some programs need.
function completed(wav) {
  const header = new DataView(wav);
  header.setUint32(4, wav.byteLength - 8, true);
  header.setUint32(40, wav.byteLength - 44, true);
  return new Blob([wav], { type: "audio/wav" });
}

function stop() {
  request.abort();
  player.pause();
  report("");
}

async function speak() {
  stop();
  request = new AbortController();
  const voice = element("voice").value;
  const body = JSON.stringify({
    input: element("text").value,
    voice,
    speed: element("speed").valueAsNumber,
    response_format: "wav",
  });
  // A screen reader would announce this over the first words of a short text.
  const waiting = setTimeout(() => report("Making the speech…"), 1000);
  try {
    const response = await ask("v1/audio/speech", { method: "POST", body, signal: request.signal });
    const file = completed(await response.arrayBuffer());
    URL.revokeObjectURL(player.src);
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
element("stop").addEventListener("click", stop);
document.addEventListener("keydown", (event) => {
  if (event.key === "Escape") stop();
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) element("speak").requestSubmit();
});
listVoices();
