// This part of the page builds the voice, plays it, and saves it.

import { play } from "./microphone.js";
import { $, ask, askAndShow, complain, counted, on, server, tell } from "./page.js";
import { toRecordAgain } from "./takes.js";

const POLL_MS = 250;
const DOING = {
  corpus: "Checking the takes", label: "Reading the sentences", extract: "Analysing the sound",
  align: "Finding the speech sounds", cluster: "Sorting the speech sounds", train: "Training",
  excite: "Learning the voice's pulses", voice: "Writing the voice",
};
const NEXT_STEPS = {
  ".zip": "Unpack it. On Android, give SherpaTTS the .onnx file and the tokens with Install from SD Card. " +
    "For Home Assistant, copy the .onnx and .json files to /share/piper.",
  ".tar.gz": "In NVDA, open the Sonata add-on's voice manager, press Install from local file, and pick it.",
};
// A voice speaks as soon as it is built, in the tab that asked for it.
let poll, isAwaited = false;

const say = () => ask("say", $("text").value).then(play).then(() => tell("say-verdict", ""), complain("say-verdict"));

// This asks how the build is going, and starts one first if it is given a body to post.
const follow = body => ask("build", body).then(async response => {
  const build = await response.json();
  return build.running ? showBuilding(build) : askAndShow("state");
}).catch(error => {
  showBuilding({ running: false });
  complain("build-verdict")(error);
});

function showBuilding({ running, share = 0, stage }) {
  Object.assign($("building"), { hidden: !running, value: share });
  $("build").ariaDisabled = running || null;
  clearTimeout(poll);
  if (!running) return;
  tell("build-verdict", `${DOING[stage]}…`);
  poll = setTimeout(() => follow(), POLL_MS);
}

on("state", ({ build }) => {
  showBuilding(build);
  if (build.running) return;
  const lines = build.error ? [build.error] : [], doubtful = toRecordAgain().length;
  if (build.voice && build.out_of_date) lines.push("The voice is out of date: it was not built from these takes. Build it again.");
  else if (build.voice) lines.push(`The voice is ready, in ${build.voice}`);
  if (lines.length && doubtful) lines.push(`The list below names ${counted(doubtful, "take")} to record again.`);
  const isGood = !build.error && !build.out_of_date && !doubtful;
  tell("build-verdict", lines.join("\n"), !lines.length ? "" : isGood ? "good" : "bad");
  $("try").hidden = $("save").hidden = $("devices").hidden = !build.voice;
  $("save").href = `${server}voice.pwv`;
  if (isAwaited && build.voice && !build.error && $("text").value) say();
  isAwaited = false;
});

function buildAndSpeak() {
  isAwaited = true;
  follow("");
}

$("build").onclick = buildAndSpeak;
$("hear").onclick = () => {
  $("build").focus();
  $("voice-title").scrollIntoView();
  buildAndSpeak();
};
$("try").onsubmit = event => {
  event.preventDefault();
  say();
};

// An export takes some seconds and may be refused, which a plain link could not tell.
async function saveForDevices(ending) {
  tell("devices-verdict", "Preparing the file…");
  const response = await ask(`voice${ending}`);
  const download = decodeURIComponent(response.headers.get("Content-Disposition").split("''")[1]);
  const href = URL.createObjectURL(await response.blob());
  Object.assign(document.createElement("a"), { href, download }).click();
  tell("devices-verdict", `Saved ${download}. ${NEXT_STEPS[ending]}`, "good");
}

for (const button of $("devices").querySelectorAll("button")) {
  button.onclick = () => saveForDevices(button.dataset.ending).catch(complain("devices-verdict"));
}
