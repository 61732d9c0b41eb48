// A take waits in the browser's own storage until the server has it on disk, so that it outlives
// both a server that was killed and this tab. Where that storage fails, it waits in memory.

import { $, askAndShow, counted, publish, query, tabs, tell } from "./page.js";
import { verdictOf } from "./takes.js";

const RETRY_MS = 2000;
const NAME = `unsaved-${document.body.dataset.folder}`;
const inMemory = new Map();

const storage = () => globalThis.caches?.open(NAME).catch(() => null);
// Only one tab at a time sends, so that takes arrive once and in their order.
const alone = work => navigator.locks.request(NAME, work);
const fieldsOf = key => new URL(key).searchParams;
const isSkip = key => new URL(key).pathname === "/skip";

export const wouldLoseTakes = () => inMemory.size > 0;

async function hold(kind, fields, content) {
  const key = `${location.origin}/${kind}?${query({ ...fields, id: crypto.randomUUID() })}`;
  const box = await storage();
  const isStored = await box?.put(key, new Response(content)).then(() => true, () => false);
  if (!isStored) inMemory.set(key, content);
  return key;
}

async function waitingKeys() {
  const stored = await (await storage())?.keys() ?? [];
  return [...stored.map(request => request.url), ...inMemory.keys()];
}

// This returns the server's answer. It throws if the request has to wait longer.
async function send(key) {
  const box = await storage(), content = inMemory.get(key) ?? await (await box.match(key)).blob();
  const answer = await askAndShow(`${isSkip(key) ? "skip" : "take"}?${fieldsOf(key)}`, content).catch(error => {
    if (error.status !== 400) throw error;
    return { saved: false, faults: [error.message] };
  });
  inMemory.delete(key);
  await box?.delete(key);
  return answer;
}

function showLateVerdict({ text, answer }) {
  if (answer.progress) publish(answer);
  const item = $("late-verdict").content.cloneNode(true), { message, kind } = verdictOf(answer);
  Object.assign(item.querySelector(".sentence"), { textContent: text, dir: answer.direction ?? "auto" });
  Object.assign(item.querySelector(".verdict"), { textContent: message, className: `verdict ${kind}` });
  $("late-verdicts").append(item);
  $("waiting").hidden = false;
  document.dispatchEvent(new CustomEvent("lateverdict", { detail: text }));
}

async function showWaiting(error) {
  const count = (await waitingKeys()).filter(key => !isSkip(key)).length;
  const where = wouldLoseTakes() ? "in this tab, so leave it open" : "safely in this browser";
  const message = `${counted(count, "take")} ${count === 1 ? "is" : "are"} waiting ${where}. ${error?.message ?? ""}`;
  tell("waiting-count", count ? message : "", "bad");
  $("waiting-count").hidden = !count;
  $("waiting").hidden = !count && !$("late-verdicts").children.length;
}

// This returns the last error, if any request still has to wait.
async function sendLate(keys) {
  let problem;
  for (const key of keys) {
    try {
      const late = { text: fieldsOf(key).get("text"), answer: await send(key) };
      if (isSkip(key)) continue;
      showLateVerdict(late);
      tabs.postMessage({ late });
    } catch (error) {
      problem = error;
      if (error.status === 0 || error.status === 403) break;
    }
  }
  return problem;
}

export const deliver = (text, rate, sound) => alone(async () => {
  const earlier = await waitingKeys(), key = await hold("unsaved", { text, rate }, sound);
  let problem = await sendLate(earlier);
  try {
    return await send(key);
  } catch (error) {
    problem = error;
    throw new Error(`${error.message}\nThe take waits in this browser until it can be saved, so you can read on.`);
  } finally {
    await showWaiting(problem);
  }
});

export const skip = text => askAndShow(`skip?${query({ text })}`, "").catch(() => hold("skip", { text }, ""));

export async function keepDelivering() {
  await alone(async () => showWaiting(await sendLate(await waitingKeys())));
  setTimeout(keepDelivering, RETRY_MS);
}

tabs.addEventListener("message", ({ data }) => data.late && showLateVerdict(data.late));
