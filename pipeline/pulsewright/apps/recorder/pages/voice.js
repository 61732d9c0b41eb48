// Building the voice, listening to it, and saving it.

import { play } from "./microphone.js";
import { $, address, ask, askAndShow, counted, tell, watch } from "./page.js";
import { toRecordAgain } from "./takes.js";

const POLL_MS = 700;
const DOING = {
  corpus: "Checking the takes", label: "Reading the sentences", extract: "Analysing the sound",
  align: "Finding the speech sounds", cluster: "Sorting the speech sounds", train: "Training",
  excite: "Learning the voice's pulses", voice: "Writing the voice",
};

let isFollowing = false;

async function followBuild(start) {
  if (isFollowing) return;
  isFollowing = true;
  $("build").ariaDisabled = "true";
  const finish = () => {
    isFollowing = false;
    $("building").hidden = true;
    $("build").ariaDisabled = null;
  };
  try {
    let build = await (await ask("build", start ? "" : undefined)).json();
    while (build.running) {
      Object.assign($("building"), { hidden: false, value: build.share });
      tell("build-verdict", `${DOING[build.stage]}…`);
      await new Promise(resolve => setTimeout(resolve, POLL_MS));
      build = await (await ask("build")).json();
    }
    finish();
    await askAndShow("state");
  } catch (error) {
    finish();
    tell("build-verdict", error.message, "bad");
  }
}

function showVoice({ build, progress }) {
  if (build.running || isFollowing) return followBuild(false);
  const lines = build.error ? [build.error] : [], doubtful = toRecordAgain(progress.takes).length;
  if (build.voice && build.out_of_date) lines.push("The voice is out of date: it was not built from these takes. Build it again.");
  else if (build.voice) lines.push(`The voice is ready, in ${build.voice}`);
  if (lines.length && doubtful) lines.push(`The list below names ${counted(doubtful, "take")} to record again.`);
  const isGood = !build.error && !build.out_of_date && !doubtful;
  tell("build-verdict", lines.join("\n"), !lines.length ? "" : isGood ? "good" : "bad");
  $("try").hidden = $("save").hidden = !build.voice;
  $("save").href = address("voice.pwv");
}

watch(showVoice);

$("build").onclick = () => followBuild(true);

$("try").onsubmit = async event => {
  event.preventDefault();
  try {
    await play(await ask("say", $("text").value));
    tell("say-verdict", "");
  } catch (error) {
    tell("say-verdict", error.message, "bad");
  }
};
