// The page's other scripts write to the page, and talk to the server, through this one.

export const STOPPED = "The recorder has stopped. Run the same command again, and use the page that it opens.";

export const $ = id => document.getElementById(id);
export const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;
export const query = values => new URLSearchParams(values);
export const sleep = ms => new Promise(resolve => setTimeout(resolve, ms));
export const announce = (name, detail) => document.dispatchEvent(new CustomEvent(name, { detail }));
export const on = (name, listener) => document.addEventListener(name, event => listener(event.detail));

export function tell(id, message, kind = "") {
  if ($(id).textContent !== message) $(id).textContent = message;
  $(id).className = `verdict ${kind}`;
}

export const complain = id => error => tell(id, error.message, "bad");

// A choice rearranges the page, so the second tap of a double one would fall on another choice.
const FINGER_PIXELS = 24;
let lastChoice = null;
document.addEventListener("click", event => {
  const isChoice = event.target.closest(".choices button") !== null;
  const isRepeat = event.detail > 1 && lastChoice && Math.hypot(event.x - lastChoice.x, event.y - lastChoice.y) < FINGER_PIXELS;
  if (isChoice && isRepeat) event.stopPropagation();
  lastChoice = isChoice ? event : null;
}, { capture: true });

// The server's secret address is new each time that it starts. The tab that it opens tells the
// folder's older tabs, which then go on working.
export const tabs = new BroadcastChannel(document.body.dataset.folder);
export let server = location.pathname;
tabs.addEventListener("message", ({ data }) => { server = data.server ?? server; });
tabs.postMessage({ server });

// This is a POST if there is a body. An error has the answer's `status`, which is 503 if none came.
export async function ask(path, body) {
  // A request without content is sent even if the page is being closed.
  const options = body === undefined ? {} : { method: "POST", body, keepalive: body === "" };
  const response = await fetch(server + path, options).catch(() => new Response(STOPPED, { status: 503 }));
  if (response.ok) return response;
  throw Object.assign(new Error(await response.text()), { status: response.status });
}

// The event "state" gives the folder's `progress` and `build` to every part of the page.
export async function askAndShow(path, body) {
  const answer = await (await ask(path, body)).json();
  announce("state", answer);
  return answer;
}
