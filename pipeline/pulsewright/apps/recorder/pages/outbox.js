// A take waits in the browser's own storage until the server has it on disk, so that it outlives
// both a server that was killed and this tab. Where that storage fails, it waits in memory.

import { $, announce, askAndShow, counted, query, tabs, tell } from "./page.js";
import { itemOf } from "./takes.js";

const RETRY_MS = 2000;
const NAME = `unsaved-${document.body.dataset.folder}`;
const storage = async () => globalThis.caches?.open(NAME).catch(() => null);
const isSkip = key => new URL(key).pathname === "/skip";
export const inMemory = new Map();

async function hold(kind, fields, content) {
  const key = `${location.origin}/${kind}?${query({ ...fields, id: crypto.randomUUID() })}`;
  const isStored = await (await storage())?.put(key, new Response(content)).then(() => true, () => false);
  if (!isStored) inMemory.set(key, content);
  return key;
}

const waitingKeys = async box => [...(await box?.keys() ?? []).map(request => request.url), ...inMemory.keys()];

function showLate(take) {
  if (take.progress) announce("state", take);
  $("late-verdicts").append(itemOf("late-verdict", take));
  $("waiting").hidden = false;
  announce("lateverdict", take.text);
}

// This sends all that waits. It returns the answer to the key `fresh`, and the last error.
async function sendAll(fresh) {
  const box = await storage(), outcome = {};
  for (const key of await waitingKeys(box)) {
    const fields = new URL(key).searchParams;
    const content = inMemory.get(key) ?? await (await box.match(key)).blob();
    const answer = await askAndShow(`${isSkip(key) ? "skip" : "take"}?${fields}`, content).catch(error => {
      if (error.status === 400) return { saved: false, faults: [error.message] };
      outcome.error = error;
    });
    // If the server is gone, or is another one, the rest would fail too.
    if ([403, 503].includes(outcome.error?.status)) break;
    if (!answer) continue;
    inMemory.delete(key);
    await box?.delete(key);
    const late = { ...answer, text: fields.get("text") };
    if (key === fresh) outcome.answer = answer;
    else if (!isSkip(key)) {
      showLate(late);
      tabs.postMessage({ late });
    }
  }
  const count = (await waitingKeys(box)).filter(key => !isSkip(key)).length;
  const where = inMemory.size ? "in this tab, so leave it open" : "safely in this browser";
  const message = `${counted(count, "take")} ${count === 1 ? "is" : "are"} waiting ${where}. ${outcome.error?.message ?? ""}`;
  tell("waiting-count", count ? message : "", "bad");
  $("waiting-count").hidden = !count;
  $("waiting").hidden = !count && !$("late-verdicts").children.length;
  return outcome;
}

// Only one tab at a time sends, so that takes arrive once and in their order.
const alone = work => navigator.locks.request(NAME, work);
export const deliver = (text, rate, sound) => alone(() => hold("unsaved", { text, rate }, sound).then(sendAll));
export const keepDelivering = () => alone(() => sendAll()).then(() => setTimeout(keepDelivering, RETRY_MS));
export const skip = text => askAndShow(`skip?${query({ text })}`, "").catch(() => hold("skip", { text }, ""));

tabs.addEventListener("message", ({ data }) => data.late && showLate(data.late));
