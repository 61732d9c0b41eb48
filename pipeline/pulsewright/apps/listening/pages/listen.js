"use strict";

const form = document.querySelector("form");
const status = document.getElementById("status");
const next = document.getElementById("next");
const players = [...document.querySelectorAll(".player")];
const sliders = [...document.querySelectorAll("input[type=range]")];
const bands = [...document.querySelectorAll(".bands span")].map((band) => band.textContent);
const unheard = new Set(players);
const unrated = new Set(sliders);
const choices = [...document.querySelectorAll("input[type=radio]")];
const words = status.dataset;
let isSending = false;

function whatIsMissing() {
  if (unheard.size) {
    const sounds = [...unheard].map((it) => it.dataset.label).join(", ");
    return words.still_to_hear.split("{sounds}").join(sounds);
  }
  if (unrated.size) {
    const numbers = [...unrated].map((it) => sliders.indexOf(it) + 1).join(", ");
    return words.still_to_rate.split("{numbers}").join(numbers);
  }
  return new FormData(form).has("value") ? "" : words.choose;
}

function update() {
  const missing = whatIsMissing();
  // A screen reader reads out each change, and would talk over the samples.
  if (status.textContent !== missing) status.textContent = missing;
  next.setAttribute("aria-disabled", Boolean(missing));
  draft.save({
    heard: players.map((it) => !unheard.has(it)),
    ratings: sliders.map((it) => (unrated.has(it) ? null : it.value)),
    choice: choices.findIndex((it) => it.checked),
  });
}

function markHeard(player) {
  unheard.delete(player);
  player.querySelector(".heard").hidden = false;
}

function markRated(slider) {
  const band = bands[Math.min(Math.floor((slider.value * bands.length) / 100), bands.length - 1)];
  unrated.delete(slider);
  slider.nextElementSibling.textContent = slider.value;
  slider.setAttribute("aria-valuetext", `${slider.value}, ${band}`);
}

function restore({ heard, ratings, choice }) {
  players.filter((_, at) => heard[at]).forEach(markHeard);
  for (const [at, slider] of sliders.entries()) {
    if (ratings[at] === null) continue;
    slider.value = ratings[at];
    markRated(slider);
  }
  if (choice >= 0) choices[choice].checked = true;
}

for (const player of players) {
  const audio = player.nextElementSibling;
  player.addEventListener("click", () => {
    const starts = audio.paused;
    for (const other of players) other.nextElementSibling.pause();
    if (!starts) return;
    if (audio.error) audio.load();
    audio.currentTime = 0;
    audio.play().catch((error) => {
      if (error.name !== "AbortError") status.textContent = words.not_played;
    });
  });
  for (const event of ["play", "pause", "ended"]) {
    audio.addEventListener(event, () => player.setAttribute("aria-pressed", !audio.paused));
  }
  audio.addEventListener("ended", () => {
    markHeard(player);
    update();
  });
}

for (const slider of sliders) {
  const rate = () => {
    markRated(slider);
    update();
  };
  ignoreScrollingFingers(slider);
  // A slider that is left at 0 on purpose sends no input.
  slider.addEventListener("input", rate);
  slider.addEventListener("click", rate);
  slider.addEventListener("keyup", (event) => /^(Arrow|Home|Page)/.test(event.key) && rate());
}

form.addEventListener("change", update);
form.addEventListener("submit", async (event) => {
  event.preventDefault();
  if (isSending) return;
  if (whatIsMissing()) return update();
  isSending = true;
  // Sent from here, so that the answer is still on the page if the server is away for a moment.
  try {
    const body = new URLSearchParams(new FormData(form));
    const response = await fetch(form.action, { method: "POST", body });
    if (response.ok || response.status === 403) return location.replace("./");
    status.textContent = response.status === 409 ? words.not_heard : words.not_saved;
  } catch {
    status.textContent = words.not_saved;
  }
  isSending = false;
});

if (draft.saved) restore(draft.saved);
update();
document.querySelector("h1").focus();
