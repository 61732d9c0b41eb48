// This part of the page tests the room, and records one sentence after another.

import { isProcessed, peakDb, startRecording, stopPlaying, stopRecording } from "./microphone.js";
import { deliver, inMemory, keepDelivering, skip } from "./outbox.js";
import { $, ask, askAndShow, complain, on, sleep, tell } from "./page.js";
import { canBeKept, isInUse, keep, playTake, progress, remove, undo, verdictOf } from "./takes.js";
import "./voice.js";

const ROOM_MS = 3000;
const KEYS = { r: "record", p: "play", n: "next", b: "back", k: "keep", u: "undo" };
const { longestSeconds } = document.body.dataset;

let prompts = [], directions = [], at = 0;
// This is where Next leads from a sentence that was reached from the list of takes to record again.
let returnTo = null, shownTake;
// The mode is "idle", "recording", or "busy" while a take starts or a request is under way.
let mode = "idle", limit = null;

// A sentence's doubtful take comes after the one in use, and is the newer of them.
const lastTake = () => progress.takes.findLast(take => take.text === prompts[at]);

function showControls() {
  const text = prompts[at], take = lastTake(), focused = document.activeElement;
  const state = isInUse(text) ? ", recorded" : take ? ", not used" : progress.skipped.includes(text) ? ", skipped" : "";
  shownTake = JSON.stringify(take);
  $("record").firstChild.textContent = mode === "recording" ? "Stop" : take ? "Record again" : "Record";
  $("reading").classList.toggle("recording", mode === "recording");
  $("place").textContent = `Sentence ${at + 1}${state}`;
  $("play").ariaDisabled = take ? null : "true";
  $("keep").hidden = !take || !canBeKept(take);
  $("remove").hidden = !take;
  $("undo").hidden = progress.undoable !== text;
  if ($("choices").contains(focused) && focused.hidden) $("record").focus();
}

function showVerdict(take = lastTake(), outcome = "") {
  const { message, kind } = take ? verdictOf(take) : { message: "" };
  tell("verdict", `${outcome}\n${message}`.trim(), kind);
}

function show(place) {
  stopPlaying();
  at = place;
  Object.assign($("sentence"), { textContent: prompts[at], dir: directions[at] });
  showVerdict();
  showControls();
}

function startReading(place) {
  $("begin").hidden = $("room-help").hidden = true;
  $("test").classList.remove("primary");
  $("reading").hidden = false;
  $("record").focus();
  show(place);
  $("reading").scrollIntoView();
}

// This is the first sentence that is neither read nor skipped, or else the first that was skipped.
function placeToGoOn() {
  const taken = new Set(progress.takes.map(take => take.text)), unread = prompts.filter(text => !taken.has(text));
  return prompts.indexOf(unread.find(text => !progress.skipped.includes(text)) ?? unread[0] ?? prompts.at(-1));
}

// This does some work if the page is in the mode `from`. The work may return the next mode.
async function act(from, work, onError = complain("verdict")) {
  if (mode !== from) return;
  mode = "busy";
  showControls();
  mode = await work().catch(onError) ?? "idle";
  showControls();
}

async function testRoom() {
  tell("room-verdict", "");
  await startRecording();
  $("room").classList.add("recording");
  await sleep(ROOM_MS);
  $("room").classList.remove("recording");
  const { sound, rate } = stopRecording(), { good, message } = await (await ask(`room?rate=${rate}`, sound)).json();
  const warning = isProcessed() ? "\nThis browser processes the sound, which harms a voice. Try another." : "";
  tell("room-verdict", message + warning, good && !warning ? "good" : "bad");
  $("begin").hidden = !$("reading").hidden;
  if (good) $("begin").focus();
}

const startTake = () => act("idle", async () => {
  tell("verdict", "");
  await startRecording();
  limit = setTimeout(endTake, 1000 * longestSeconds);
  return "recording";
}, error => tell("verdict", `Not saved. ${error.message}`, "bad"));

const endTake = () => act("recording", async () => {
  clearTimeout(limit);
  // A timer may come late in a hidden tab, and the server would refuse a longer take.
  const { sound, rate } = stopRecording(), longest = Float32Array.BYTES_PER_ELEMENT * rate * longestSeconds;
  const { answer, error } = await deliver(prompts[at], rate, sound.slice(0, longest));
  if (answer) showVerdict(answer);
  else tell("verdict", `Not saved yet. ${error.message}\nThe take waits in this browser until it can be saved, so you can read on.`, "bad");
});

// Going on from a take that is still running ends it, and stays if something is wrong with it.
async function move(step) {
  if (mode === "recording") {
    await endTake();
    if (!$("verdict").classList.contains("good")) return;
  }
  if (mode !== "idle") return;
  const place = step > 0 ? returnTo ?? at + 1 : at - 1;
  returnTo = null;
  if (step > 0 && !lastTake()) skip(prompts[at]);
  if (place in prompts) show(place);
  else tell("verdict", step > 0 ? "That was the last sentence. For more, start the recorder with --prompts." : "This is the first sentence.");
}

on("goto", ({ text, direction }) => {
  if (mode !== "idle") return;
  if (!prompts.includes(text)) directions[prompts.push(text) - 1] = direction;
  const place = prompts.indexOf(text), from = $("reading").hidden ? placeToGoOn() : returnTo ?? at;
  returnTo = from === place ? null : from;
  startReading(place);
});
on("lateverdict", text => mode === "idle" && text === prompts[at] && showVerdict());
// A change that was made in the list of takes may be to the sentence that is shown.
on("state", () => {
  if (mode === "idle" && JSON.stringify(lastTake()) !== shownTake) showVerdict();
  showControls();
});

const choice = (request, outcome) => () => act("idle", () => request(lastTake()).then(() => showVerdict(lastTake(), outcome)));
$("keep").onclick = choice(keep, "");
$("remove").onclick = choice(remove, "The take is removed.");
$("undo").onclick = choice(undo, "The last change is undone.");
$("test").onclick = () => act("idle", testRoom, complain("room-verdict"));
$("begin").onclick = () => startReading(placeToGoOn());
$("record").onclick = () => mode === "idle" ? startTake() : endTake();
$("play").onclick = () => act("idle", async () => {
  if (!lastTake()) return tell("verdict", "This sentence is not recorded yet.");
  await playTake(lastTake());
});
$("next").onclick = () => move(1);
$("back").onclick = () => move(-1);
document.onkeydown = event => {
  // On a keyboard without Latin letters, it is the key in that place.
  const letter = /^[a-z]$/i.test(event.key) ? event.key : event.code.replace(/^Key/, "");
  const button = KEYS[letter.toLowerCase()], isTyping = event.target.type === "text";
  const isPlain = !(event.ctrlKey || event.metaKey || event.altKey || event.repeat);
  if (button && isPlain && !isTyping && $("keys").checked && !$("reading").hidden) {
    event.preventDefault();
    if (!$(button).hidden) $(button).click();
  }
};
window.onbeforeunload = event => { if (mode === "recording" || inMemory.size) event.preventDefault(); };
setInterval(() => { $("level").value = peakDb(); }, 50);

await askAndShow("state").then(state => ({ prompts, directions } = state), complain("room-verdict"));
keepDelivering();
