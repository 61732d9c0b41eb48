// This part of the page shows how much the takes come to, and lists those that need a choice.

import { play } from "./microphone.js";
import { $, announce, ask, askAndShow, complain, counted, on, query, tell } from "./page.js";

export let progress = { takes: [], skipped: [], undoable: null };
let listed = "[]";

export const isInUse = text => progress.takes.some(take => take.text === text && take.used);
export const canBeKept = take => !take.left_out && (!take.used || take.faults.length > 0 && !take.kept);
export const toRecordAgain = () => progress.takes.filter(take => take.used ? take.left_out || canBeKept(take) : !isInUse(take.text));
const ofTheRoom = () => toRecordAgain().filter(take => take.only_the_room && canBeKept(take));

export const playTake = take => ask(`take?${query({ take: take.id })}`).then(play);
export const keep = take => askAndShow(`keep?${query({ take: take.id })}`, "");
export const remove = take => askAndShow(`remove?${query({ take: take.id })}`, "");
export const undo = () => askAndShow(`undo?${query({ text: progress.undoable })}`, "");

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

// This fills in a copy of a template with a take's sentence and the verdict on it.
export function itemOf(template, take) {
  const item = $(template).content.cloneNode(true), { message, kind } = verdictOf(take);
  Object.assign(item.querySelector(".sentence"), { textContent: take.text, dir: take.direction ?? "auto" });
  Object.assign(item.querySelector(".verdict"), { textContent: message, className: `verdict ${kind}` });
  return item;
}

// `change` is a request that takes an item off the list, and with it the button that has the focus.
async function choose(change, outcome) {
  await change.then(() => tell("review-verdict", outcome, "good"), error => {
    complain("review-verdict")(error);
    return askAndShow("state").catch(() => {});
  });
  $("review").hidden = false;
  $("review-title").focus({ preventScroll: true });
}

function reviewItem(take, place) {
  const item = itemOf("review-item", take), find = selector => item.querySelector(selector);
  find(".sentence").id = `review-${place}`;
  for (const button of item.querySelectorAll("button")) button.setAttribute("aria-describedby", `review-${place}`);
  find(".go").onclick = () => announce("goto", take);
  find(".listen").onclick = () => playTake(take).catch(complain("review-verdict"));
  find(".keep").onclick = () => choose(keep(take), "The take is kept.");
  find(".keep").hidden = !canBeKept(take);
  find(".remove").onclick = () => choose(remove(take), "The take is removed.");
  return item;
}

function showBar(id, text, value, max) {
  $(id).labels[0].textContent = text;
  Object.assign($(id), { max, value });
}

// A voice that is adapted from a base needs a number of sentences, and any other needs minutes.
function showAmount({ takes, minutes, wanted_minutes: wantedMinutes, wanted_sentences: wanted }) {
  const count = takes.filter(take => take.used).length, [first, enough] = wanted ?? [];
  const sentences = counted(count, "sentence"), spoken = minutes.toFixed(1);
  if (!wanted) showBar("amount", `${sentences}, ${spoken} of ${wantedMinutes} minutes`, minutes, wantedMinutes);
  else if (count <= enough) showBar("amount", `${count} of ${enough} sentences`, count, enough);
  else showBar("amount", `${sentences}, ${spoken} minutes`, enough, enough);
  // The words stay the same between two milestones, so a screen reader says them once.
  let milestone = "";
  if (wanted && count >= enough) milestone = "You have read enough for your voice. If you have the strength, now or another day, more sentences make it better.";
  else if (wanted && count >= first) milestone = `You have read enough for a first voice. Hear it now, or read on to ${enough} sentences for a clearer one.`;
  tell("milestone", milestone, milestone && "good");
  $("offer").hidden = !milestone;
  // With much speech, a build does without the bundled base.
  $("adapted")?.toggleAttribute("hidden", !wanted);
}

on("state", answer => {
  progress = answer.progress;
  const { phones, all_phones: all, diphone_percent: pairs } = progress, takes = toRecordAgain();
  showAmount(progress);
  showBar("phones", `${phones} of ${all} speech sounds`, phones, all);
  showBar("diphones", `${pairs} % of the pairs of sounds`, pairs, 100);
  if (listed !== JSON.stringify(takes)) {
    listed = JSON.stringify(takes);
    $("review-list").replaceChildren(...takes.map(reviewItem));
    tell("review-verdict", "");
    $("review").hidden = !takes.length;
  }
  $("review-title").textContent = takes.length ? `${counted(takes.length, "take")} to record again` : "No take to record again";
  $("keep-all").hidden = ofTheRoom().length < 2;
  $("review-undo").hidden = !progress.undoable;
});

async function keepAll() {
  for (const take of ofTheRoom()) await keep(take);
}

$("keep-all").onclick = () => choose(keepAll(), "The takes are kept.");
$("review-undo").onclick = () => choose(undo(), "The last change is undone.");
