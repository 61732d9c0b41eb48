// Talking to the server; building the voice, and listening to it.

import { play } from "./microphone.js";

const POLL_MS = 700;
const DOING = {
  corpus: "Checking the takes", label: "Reading the sentences", extract: "Analysing the sound",
  align: "Finding the speech sounds", cluster: "Sorting the speech sounds", train: "Training",
  excite: "Learning the voice's pulses", voice: "Writing the voice",
};

export const $ = id => document.getElementById(id);

export function tell(id, message, kind = "") {
  if ($(id).textContent !== message) $(id).textContent = message;
  $(id).className = `verdict ${kind}`;
}

// A POST if there is a body. An error is `final` if asking again would not help.
export async function ask(address, body) {
  const response = await fetch(address, body === undefined ? {} : { method: "POST", body }).catch(() => {
    throw new Error("The recorder has stopped. Run the same command again, and use the page that it opens.");
  });
  if (response.ok) return response;
  throw Object.assign(new Error(await response.text()), { final: response.status === 400 });
}

export async function followBuild(start) {
  try {
    let state = await (await ask("build", start ? "" : undefined)).json();
    while (state.running) {
      $("build").ariaDisabled = "true";
      Object.assign($("building"), { hidden: false, value: state.share });
      tell("build-verdict", `${DOING[state.stage]}…`);
      await new Promise(resolve => setTimeout(resolve, POLL_MS));
      state = await (await ask("build")).json();
    }
    $("try").hidden = !state.voice;
    if (state.error) tell("build-verdict", state.error, "bad");
    else if (state.voice) tell("build-verdict", `The voice is ready, in ${state.voice}`, "good");
  } catch (error) {
    tell("build-verdict", error.message, "bad");
  }
  $("building").hidden = true;
  $("build").ariaDisabled = null;
}

$("build").onclick = () => $("build").ariaDisabled || followBuild(true);

$("try").onsubmit = async event => {
  event.preventDefault();
  try {
    await play(await ask("say", $("text").value));
    tell("say-verdict", "");
  } catch (error) {
    tell("say-verdict", error.message, "bad");
  }
};
