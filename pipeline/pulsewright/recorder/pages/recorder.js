// The test of the room, and the reading of one sentence after another.

import { Microphone, play, stopPlaying } from "./microphone.js";
import { $, ask, followBuild, tell } from "./voice.js";

const ROOM_MS = 3000;
const { folder, longestSeconds } = document.body.dataset;

let microphone = null, prompts = [], recorded = new Set(), at = 0;
// "idle", "recording", or "busy" while a take starts or is saved.
let mode = "idle", limit = null;

async function liveMicrophone() {
  if (!microphone?.isLive) {
    const unplugged = microphone;
    microphone = await Microphone.open();
    unplugged?.close();
  }
  return microphone;
}

function showProgress(progress) {
  const bar = (id, text, value, max) => {
    $(id).labels[0].textContent = text;
    Object.assign($(id), { max, value });
  };
  const { minutes, wanted_minutes: wanted, phones, all_phones: all, diphone_percent: pairs } = progress;
  recorded = new Set(progress.recorded);
  const count = `${recorded.size} sentence${recorded.size === 1 ? "" : "s"}`;
  bar("minutes", `${count}, ${minutes.toFixed(1)} of ${wanted} minutes`, minutes, wanted);
  bar("phones", `${phones} of ${all} speech sounds`, phones, all);
  bar("diphones", `${pairs} % of the pairs of sounds`, pairs, 100);
}

function showControls() {
  const label = mode === "recording" ? "Stop" : recorded.has(at) ? "Record again" : "Record";
  $("record").firstChild.textContent = label;
  $("reading").classList.toggle("recording", mode === "recording");
  $("place").textContent = `Sentence ${at + 1}${recorded.has(at) ? ", recorded" : ""}`;
  $("play").ariaDisabled = recorded.has(at) ? null : "true";
}

function show(place) {
  stopPlaying();
  at = place;
  $("sentence").textContent = prompts[at];
  tell("verdict", "");
  showControls();
}

// A take waits in the browser's own storage until the server has it on disk, so that it outlives
// both a server that was killed and this tab. Where there is no such storage, it is only sent.
const outbox = () => globalThis.caches?.open(`unsaved-${folder}`).catch(() => null);

async function deliver(query, sound) {
  const box = await outbox(), key = `/unsaved?${query}`;
  const isHeld = await box?.put(key, new Response(sound)).then(() => true, () => false);
  try {
    const answer = await (await ask(`take?${query}`, sound)).json();
    await box?.delete(key);
    showProgress(answer.progress);
    return answer;
  } catch (error) {
    if (error.final) await box?.delete(key);
    else if (isHeld) error.message += " This browser keeps the take until the page is opened again.";
    throw error;
  }
}

async function deliverUnsaved() {
  const box = await outbox();
  for (const request of await box?.keys() ?? []) {
    const sound = await (await box.match(request)).blob();
    await deliver(new URL(request.url).searchParams, sound).catch(() => {});
  }
}

async function startTake() {
  tell("verdict", "");
  await (await liveMicrophone()).start();
  limit = setTimeout(toggleRecording, 1000 * longestSeconds);
  return "recording";
}

async function endTake() {
  clearTimeout(limit);
  const query = new URLSearchParams({ text: prompts[at], rate: microphone.rate });
  const { saved, faults } = await deliver(query, microphone.stop());
  const opening = !saved ? "Not saved." : faults.length ? "Saved, but better recorded again." : "Saved. That is a good take.";
  tell("verdict", [opening, ...faults].join("\n"), faults.length ? "bad" : "good");
  return "idle";
}

async function toggleRecording() {
  if (mode === "busy") return;
  const step = mode === "idle" ? startTake : endTake;
  mode = "busy";
  showControls();
  mode = await step().catch(error => {
    tell("verdict", `Not saved. ${error.message}`, "bad");
    return "idle";
  });
  showControls();
}

// Going on from a take that is still running ends it, and stays if something is wrong with it.
async function move(step) {
  if (mode === "recording") {
    await toggleRecording();
    if (!$("verdict").classList.contains("good")) return;
  }
  if (mode !== "idle") return;
  if (at + step in prompts) show(at + step);
  else tell("verdict", step > 0 ? "That was the last sentence." : "This is the first sentence.");
}

async function playTake() {
  if (mode !== "idle") return;
  if (!recorded.has(at)) return tell("verdict", "This sentence is not recorded yet.");
  await ask(`take?${new URLSearchParams({ text: prompts[at] })}`).then(play)
    .catch(error => tell("verdict", error.message, "bad"));
}

$("test").onclick = async () => {
  if (mode !== "idle") return;
  mode = "busy";
  try {
    tell("room-verdict", "");
    await (await liveMicrophone()).start();
    $("room").classList.add("recording");
    await new Promise(resolve => setTimeout(resolve, ROOM_MS));
    const { good, message } = await (await ask(`room?rate=${microphone.rate}`, microphone.stop())).json();
    const warning = microphone.isProcessed ? "\nThis browser processes the sound, which harms a voice. Try another." : "";
    tell("room-verdict", message + warning, good && !warning ? "good" : "bad");
    $("begin").hidden = !$("reading").hidden;
    if (good) $("begin").focus();
  } catch (error) {
    tell("room-verdict", error.message, "bad");
  }
  $("room").classList.remove("recording");
  mode = "idle";
};

$("begin").onclick = () => {
  $("begin").hidden = $("room-help").hidden = true;
  $("test").classList.remove("primary");
  $("reading").hidden = false;
  $("record").focus();
  const first = prompts.findIndex((_, place) => !recorded.has(place));
  show(first < 0 ? prompts.length - 1 : first);
  $("reading").scrollIntoView();
};

const KEYS = { r: "record", p: "play", n: "next", b: "back" };
$("record").onclick = toggleRecording;
$("play").onclick = playTake;
$("next").onclick = () => move(1);
$("back").onclick = () => move(-1);
document.onkeydown = event => {
  // On a keyboard without Latin letters, it is the key in that place.
  const letter = /^[a-z]$/i.test(event.key) ? event.key : event.code.replace(/^Key/, "");
  const button = KEYS[letter.toLowerCase()], isTyping = event.target.type === "text";
  const isPlain = !(event.ctrlKey || event.metaKey || event.altKey || event.repeat);
  if (button && isPlain && !isTyping && $("keys").checked && !$("reading").hidden) {
    event.preventDefault();
    $(button).click();
  }
};
window.onbeforeunload = event => { if (mode === "recording") event.preventDefault(); };
setInterval(() => { $("level").value = microphone?.peakDb ?? $("level").min; }, 50);

try {
  const state = await (await ask("state")).json();
  prompts = state.prompts;
  showProgress(state.progress);
  await deliverUnsaved();
  await followBuild(false);
} catch (error) {
  tell("room-verdict", error.message, "bad");
}
