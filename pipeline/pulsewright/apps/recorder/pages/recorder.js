// The test of the room, and the reading of one sentence after another.

import { Microphone, stopPlaying } from "./microphone.js";
import { deliver, keepDelivering, skip, wouldLoseTakes } from "./outbox.js";
import { $, ask, askAndShow, tell, watch } from "./page.js";
import { canBeKept, isInUse, keep, lastTakeOf, playTake, progress, remove, undo, verdictOf } from "./takes.js";
import "./voice.js";

const ROOM_MS = 3000;
const { longestSeconds } = document.body.dataset;

const microphone = new Microphone();
let prompts = [], directions = [], at = 0;
// This is where Next leads from a sentence that was reached from the list of takes to record again.
let returnTo = null, shownTake;
// "idle", "recording", or "busy" while a take starts or is saved.
let mode = "idle", limit = null;

function showControls() {
  const text = prompts[at], take = lastTakeOf(text), focused = document.activeElement;
  const label = mode === "recording" ? "Stop" : take ? "Record again" : "Record";
  const state = isInUse(text) ? ", recorded" : take ? ", not used" : progress.skipped.includes(text) ? ", skipped" : "";
  $("record").firstChild.textContent = label;
  $("reading").classList.toggle("recording", mode === "recording");
  $("place").textContent = `Sentence ${at + 1}${state}`;
  $("play").ariaDisabled = take ? null : "true";
  $("keep").hidden = !take || !canBeKept(take);
  $("remove").hidden = !take;
  $("undo").hidden = progress.undoable !== text;
  if ($("choices").contains(focused) && focused.hidden) $("record").focus();
}

function showVerdict(take = lastTakeOf(prompts[at]), outcome = "") {
  const { message, kind } = take ? verdictOf(take) : { message: "" };
  tell("verdict", `${outcome}\n${message}`.trim(), kind);
}

function show(place) {
  stopPlaying();
  at = place;
  shownTake = JSON.stringify(lastTakeOf(prompts[at]));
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
  const taken = new Set(progress.takes.map(take => take.text)), skipped = new Set(progress.skipped);
  const text = prompts.find(each => !taken.has(each) && !skipped.has(each)) ?? prompts.find(each => !taken.has(each));
  return text === undefined ? prompts.length - 1 : prompts.indexOf(text);
}

async function startTake() {
  tell("verdict", "");
  await microphone.start();
  limit = setTimeout(toggleRecording, 1000 * longestSeconds);
  return "recording";
}

async function endTake() {
  clearTimeout(limit);
  // A timer may come late in a hidden tab, and the server would refuse a longer take.
  const sound = microphone.stop().slice(0, Float32Array.BYTES_PER_ELEMENT * microphone.rate * longestSeconds);
  showVerdict(await deliver(prompts[at], microphone.rate, sound));
  return "idle";
}

async function toggleRecording() {
  if (mode === "busy") return;
  const step = mode === "idle" ? startTake : endTake;
  mode = "busy";
  showControls();
  mode = await step().catch(error => {
    tell("verdict", `Not saved${step === endTake ? " yet" : ""}. ${error.message}`, "bad");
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
  const place = step > 0 ? returnTo ?? at + 1 : at - 1;
  returnTo = null;
  if (step > 0 && !lastTakeOf(prompts[at])) skip(prompts[at]);
  if (place in prompts) show(place);
  else tell("verdict", step > 0 ? "That was the last sentence. For more, start the recorder with --prompts." : "This is the first sentence.");
}

function playLastTake() {
  const take = lastTakeOf(prompts[at]);
  if (mode !== "idle") return;
  if (!take) return tell("verdict", "This sentence is not recorded yet.");
  playTake(take).catch(error => tell("verdict", error.message, "bad"));
}

const choice = (request, outcome) => async () => {
  if (mode !== "idle") return;
  mode = "busy";
  try {
    await request(prompts[at]);
    showVerdict(lastTakeOf(prompts[at]), outcome);
  } catch (error) {
    tell("verdict", error.message, "bad");
  }
  mode = "idle";
};

$("test").onclick = async () => {
  if (mode !== "idle") return;
  mode = "busy";
  try {
    tell("room-verdict", "");
    await microphone.start();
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

$("begin").onclick = () => startReading(placeToGoOn());

document.addEventListener("goto", ({ detail: { text, direction } }) => {
  if (mode !== "idle") return;
  if (!prompts.includes(text)) directions[prompts.push(text) - 1] = direction;
  const place = prompts.indexOf(text), from = $("reading").hidden ? placeToGoOn() : returnTo ?? at;
  returnTo = from === place ? null : from;
  startReading(place);
});
document.addEventListener("lateverdict", ({ detail: text }) => {
  if (mode === "idle" && text === prompts[at]) showVerdict();
});

// A change that was made in the list of takes may be to the sentence that is shown.
watch(() => {
  const take = JSON.stringify(lastTakeOf(prompts[at]));
  if (mode === "idle" && take !== shownTake) showVerdict();
  shownTake = take;
  showControls();
});

const KEYS = { r: "record", p: "play", n: "next", b: "back", k: "keep", u: "undo" };
$("record").onclick = toggleRecording;
$("play").onclick = playLastTake;
$("keep").onclick = choice(text => keep(lastTakeOf(text)), "");
$("remove").onclick = choice(text => remove(lastTakeOf(text)), "The take is removed.");
$("undo").onclick = choice(undo, "The last change is undone.");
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
window.onbeforeunload = event => { if (mode === "recording" || wouldLoseTakes()) event.preventDefault(); };
setInterval(() => { $("level").value = microphone.peakDb; }, 50);

try {
  ({ prompts, directions } = await askAndShow("state"));
} catch (error) {
  tell("room-verdict", error.message, "bad");
}
await keepDelivering();
