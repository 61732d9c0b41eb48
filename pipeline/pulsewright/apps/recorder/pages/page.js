// What the page's other scripts share: writing to the page, and talking to the server.

export const STOPPED = "The recorder has stopped. Run the same command again, and use the page that it opens.";

export const $ = id => document.getElementById(id);
export const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;
export const query = values => new URLSearchParams(values);

export function tell(id, message, kind = "") {
  if ($(id).textContent !== message) $(id).textContent = message;
  $(id).className = `verdict ${kind}`;
}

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
let server = location.pathname;
tabs.addEventListener("message", ({ data }) => { server = data.server ?? server; });
tabs.postMessage({ server });

export const address = path => server + path;

// This is a POST if there is a body. An answer's `status` is on the error, and 0 if there was none.
export async function ask(path, body) {
  // A request without content is sent even if the page is being closed.
  const options = body === undefined ? {} : { method: "POST", body, keepalive: body === "" };
  const response = await fetch(address(path), options).catch(() => {
    throw Object.assign(new Error(STOPPED), { status: 0 });
  });
  if (response.ok) return response;
  throw Object.assign(new Error(await response.text()), { status: response.status });
}

const watchers = [];

// The watcher is given the folder's `progress` and `build` whenever the server has told them.
export const watch = watcher => watchers.push(watcher);

export function publish(answer) {
  for (const watcher of watchers) watcher(answer);
  return answer;
}

export const askAndShow = async (path, body) => publish(await (await ask(path, body)).json());
