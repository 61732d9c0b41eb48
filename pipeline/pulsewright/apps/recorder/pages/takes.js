// The takes that the folder holds: how much they come to, and the list of those that need a choice.

import { play } from "./microphone.js";
import { $, ask, askAndShow, counted, query, tell, watch } from "./page.js";

export let progress = { takes: [], skipped: [], undoable: null };

// A sentence's doubtful take comes after the one in use, and is the newer of them.
export const lastTakeOf = text => progress.takes.findLast(take => take.text === text);
export const isInUse = (text, takes = progress.takes) => takes.some(take => take.text === text && take.used);
export const canBeKept = take => !take.left_out && (!take.used || take.faults.length > 0 && !take.kept);
export const toRecordAgain = takes =>
  takes.filter(take => take.used ? take.left_out || canBeKept(take) : !isInUse(take.text, takes));

export function verdictOf(take) {
  const lines = (kind, opening) => ({ kind, message: [opening, ...take.faults].join("\n") });
  if (take.saved === false) return lines("bad", "Not saved.");
  if (take.left_out) return lines("bad", `The build left this take out: it ${take.left_out}`);
  if (take.kept) return lines("good", "Saved, and used because you kept it.");
  if (take.used && !take.faults.length) return lines("good", "Saved. That is a good take.");
  if (take.used) return lines("bad", "This take is in use, but better recorded again.");
  if (isInUse(take.text)) return lines("bad", "Saved, but your earlier take stays in use unless you keep this one.");
  return lines("bad", "Saved, but not used unless you keep it.");
}

export const playTake = take => ask(`take?${query({ take: take.id })}`).then(play);
export const keep = take => askAndShow(`keep?${query({ take: take.id })}`, "");
export const remove = take => askAndShow(`remove?${query({ take: take.id })}`, "");
export const undo = text => askAndShow(`undo?${query({ text })}`, "");

function showAmounts() {
  const bar = (id, text, value, max) => {
    $(id).labels[0].textContent = text;
    Object.assign($(id), { max, value });
  };
  const { minutes, wanted_minutes: wanted, phones, all_phones: all, diphone_percent: pairs } = progress;
  const count = counted(progress.takes.filter(take => take.used).length, "sentence");
  bar("minutes", `${count}, ${minutes.toFixed(1)} of ${wanted} minutes`, minutes, wanted);
  bar("phones", `${phones} of ${all} speech sounds`, phones, all);
  bar("diphones", `${pairs} % of the pairs of sounds`, pairs, 100);
}

// `change` is a request that takes an item off the list, and with it the button that has the focus.
async function choose(change, outcome) {
  try {
    await change;
    tell("review-verdict", outcome, "good");
  } catch (error) {
    tell("review-verdict", error.message, "bad");
    await askAndShow("state").catch(() => {});
  }
  $("review").hidden = false;
  $("review-title").focus({ preventScroll: true });
}

function listItem(take, place) {
  const item = $("review-item").content.cloneNode(true), find = selector => item.querySelector(selector);
  Object.assign(find(".sentence"), { textContent: take.text, dir: take.direction, id: `review-${place}` });
  find(".verdict").textContent = verdictOf(take).message;
  for (const button of item.querySelectorAll("button")) button.setAttribute("aria-describedby", `review-${place}`);
  find(".go").onclick = () => document.dispatchEvent(new CustomEvent("goto", { detail: take }));
  find(".listen").onclick = () => playTake(take).catch(error => tell("review-verdict", error.message, "bad"));
  find(".keep").onclick = () => choose(keep(take), "The take is kept.");
  find(".keep").hidden = !canBeKept(take);
  find(".remove").onclick = () => choose(remove(take), "The take is removed.");
  return item;
}

const ofTheRoom = () => toRecordAgain(progress.takes).filter(take => take.only_the_room && canBeKept(take));

let listed = "[]";

function showReview() {
  const takes = toRecordAgain(progress.takes);
  if (listed !== JSON.stringify(takes)) {
    listed = JSON.stringify(takes);
    $("review-list").replaceChildren(...takes.map(listItem));
    tell("review-verdict", "");
    $("review").hidden = !takes.length;
  }
  $("review-title").textContent = takes.length ? `${counted(takes.length, "take")} to record again` : "No take to record again";
  $("keep-all").hidden = ofTheRoom().length < 2;
  $("review-undo").hidden = !progress.undoable;
}

async function keepAll() {
  for (const take of ofTheRoom()) await keep(take);
}

$("keep-all").onclick = () => choose(keepAll(), "The takes are kept.");
$("review-undo").onclick = () => choose(undo(progress.undoable), "The last change is undone.");

watch(answer => {
  progress = answer.progress;
  showAmounts();
  showReview();
});
