"use strict";

const all = (selector) => [...document.querySelectorAll(selector)];
const form = document.querySelector("form");
const status = document.getElementById("status");
const players = all(".player"), sliders = all("input[type=range]"), choices = all("input[type=radio]");
const words = status.dataset;
// This is what the listener has entered. A slider that has not been touched has no rating.
const entered = draft.saved ?? { heard: [], ratings: sliders.map(() => null), choice: -1 };
let isSending = false;

function whatIsMissing() {
  const unheard = players.filter((_, at) => !entered.heard[at]).map((it) => it.dataset.label);
  const unrated = entered.ratings.flatMap((rating, at) => (rating === null ? [at + 1] : []));
  if (unheard.length) return words.still_to_hear.split("{sounds}").join(unheard.join(", "));
  if (unrated.length) return words.still_to_rate.split("{numbers}").join(unrated.join(", "));
  return choices.length && entered.choice < 0 ? words.choose : "";
}

function update() {
  const bands = all(".bands span"), missing = whatIsMissing();
  players.forEach((player, at) => (player.querySelector(".heard").hidden = !entered.heard[at]));
  choices.forEach((choice, at) => (choice.checked = at === entered.choice));
  for (const [at, rating] of entered.ratings.entries()) {
    if (rating === null) continue;
    const band = bands[Math.min(Math.floor((rating * bands.length) / 100), bands.length - 1)];
    sliders[at].value = sliders[at].nextElementSibling.textContent = rating;
    sliders[at].setAttribute("aria-valuetext", `${rating}, ${band.textContent}`);
  }
  // A screen reader reads out each change, and would talk over the samples.
  if (status.textContent !== missing) status.textContent = missing;
  document.getElementById("next").setAttribute("aria-disabled", Boolean(missing));
  draft.save(entered);
}

for (const [at, player] of players.entries()) {
  const audio = player.nextElementSibling;
  player.onclick = () => {
    const starts = audio.paused;
    for (const other of all("audio")) other.pause();
    if (!starts) return;
    if (audio.error) audio.load();
    audio.currentTime = 0;
    audio.play().catch((error) => error.name === "AbortError" || (status.textContent = words.not_played));
  };
  audio.onplay = audio.onpause = () => player.setAttribute("aria-pressed", !audio.paused);
  audio.onended = () => {
    entered.heard[at] = true;
    update();
  };
}

for (const [at, slider] of sliders.entries()) {
  ignoreScrollingFingers(slider);
  // A slider that is left at 0 on purpose sends no input.
  slider.oninput = slider.onclick = slider.onkeyup = ({ key }) => {
    if (key && !/^(Arrow|Home|Page)/.test(key)) return;
    entered.ratings[at] = slider.value;
    update();
  };
}

form.onchange = () => {
  entered.choice = choices.findIndex((it) => it.checked);
  update();
};
// The answer is sent from here, so that it is still on the page if the server is away for a moment.
form.onsubmit = async (event) => {
  event.preventDefault();
  if (isSending || whatIsMissing()) return update();
  isSending = true;
  const body = new URLSearchParams(new FormData(form));
  const response = await fetch(form.action, { method: "POST", body }).catch(() => ({}));
  if (response.ok || response.status === 403) return location.replace("./");
  status.textContent = response.status === 409 ? words.not_heard : words.not_saved;
  isSending = false;
};

update();
document.querySelector("h1").focus();
