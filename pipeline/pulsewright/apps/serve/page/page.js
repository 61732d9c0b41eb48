const $ = (id) => document.getElementById(id);
const player = $("player");
let request = new AbortController();

function report(status, problem = "") {
  $("status").textContent = status;
  $("problem").textContent = problem;
}

async function ask(path, options = {}) {
  const key = $("key").value.trim();
  const response = await fetch(path, { ...options, headers: key ? { Authorization: `Bearer ${key}` } : {} });
  if (response.ok) return response;
  throw Object.assign(new Error((await response.json()).error.message), { isRefusal: true });
}

function explain(error) {
  if (error.name === "AbortError") return;
  report("", error.isRefusal ? error.message : "The server cannot be reached. Is it still running?");
}

async function listVoices() {
  const response = await ask("v1/audio/voices"), { voices } = await response.json();
  // The list is open to all. This header says that speech needs a key that was not given.
  const isLocked = response.headers.has("WWW-Authenticate");
  const options = voices.map(({ name, language }) => new Option(language ? `${name} (${language})` : name, name));
  $("voice").replaceChildren(...options);
  report("", isLocked && $("key").value ? "The key is missing or wrong." : "");
  $("unlock").hidden = !isLocked;
  $("speak").hidden = isLocked;
  $(isLocked ? "key" : "text").focus();
}

// This returns the WAV file and the warnings that an answer's server-sent events hold.
function speechOf(answer) {
  const events = answer.trim().split("\n\n").map((line) => JSON.parse(line.slice("data: ".length)));
  const { warnings } = events.pop(), binary = events.map(({ audio }) => atob(audio)).join("");
  const bytes = new Uint8Array(binary.length).map((_, at) => binary.charCodeAt(at));
  // A streamed WAV file's header gives no length, which some programs need.
  const header = new DataView(bytes.buffer);
  header.setUint32(4, bytes.length - 8, true);
  header.setUint32(40, bytes.length - 44, true);
  return { file: new Blob([bytes], { type: "audio/wav" }), warnings };
}

function stop() {
  request.abort();
  player.pause();
  report("");
}

// Nothing of an earlier text may stay, since it would be taken for the new text's speech.
function clear() {
  stop();
  $("result").hidden = true;
  $("warnings").replaceChildren();
  URL.revokeObjectURL(player.src);
  player.removeAttribute("src");
  player.load();
  $("download").removeAttribute("href");
}

async function speak() {
  clear();
  request = new AbortController();
  const input = $("text").value, voice = $("voice").value, speed = $("speed").valueAsNumber;
  const body = JSON.stringify({ input, voice, speed, response_format: "wav", stream_format: "sse" });
  // A screen reader would announce this over the first words of a short text.
  const waiting = setTimeout(() => report("Making the speech…"), 1000);
  const answer = ask("v1/audio/speech", { method: "POST", body, signal: request.signal }).then((it) => it.text());
  const { file, warnings } = speechOf(await answer.finally(() => clearTimeout(waiting)));
  for (const warning of warnings) $("warnings").appendChild(document.createElement("p")).textContent = warning;
  player.src = $("download").href = URL.createObjectURL(file);
  $("download").download = `${voice}.wav`;
  $("result").hidden = false;
  report("");
  player.play().catch(() => {});
}

document.onsubmit = (event) => {
  event.preventDefault();
  (event.target === $("speak") ? speak() : listVoices()).catch(explain);
};
// The browser itself refuses an empty text or a speed that is out of range.
$("speak").addEventListener("invalid", clear, true);
$("stop").onclick = stop;
document.onkeydown = (event) => {
  if (event.key === "Escape") stop();
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) $("speak").requestSubmit();
};
listVoices().catch(explain);
