// Keeps the page's state where the server cannot lose it: in the address, in the history entry and
// in the tab's own storage. States are packed by the server and are opaque here.
//
// A record is {name, state} and may add what only the browser knows: `step`, `stage` and `draft`.
// The storage has the latest record of each name, which is a view and a way of input.

const PREFIX = "boolflow:";
const RETRY_MS = 3000;

let latest; // The last call from Streamlit.
let session; // The server's session that knows what this tab holds.
let question; // What the server has yet to hear. Until then, nothing is written.
let shown; // The record of the page on screen.
let draft; // Text in the box that has not been sent.

function attempt(action) {
  // A browser may refuse storage altogether, or this much of it.
  try {
    action();
    return true;
  } catch {
    return false;
  }
}

function stored() {
  const records = [];
  attempt(() => {
    for (const key of Object.keys(sessionStorage).filter((each) => each.startsWith(PREFIX))) {
      attempt(() => records.push(JSON.parse(sessionStorage.getItem(key))));
    }
  });
  return records.sort((one, other) => one.at - other.at);
}

const forget = ({ name }) => attempt(() => sessionStorage.removeItem(PREFIX + name));

function store(record) {
  const write = () => sessionStorage.setItem(PREFIX + record.name, JSON.stringify({ ...record, at: Date.now() }));
  if (!record.state) return forget(record);
  if (attempt(write)) return;
  // Only uploads make way: they are still on the visitor's disk.
  forget(record);
  for (const other of stored().filter(({ name }) => name.endsWith("/Upload"))) {
    forget(other);
    if (attempt(write)) return;
  }
}

function storeUnsent() {
  if (!shown || question) return;
  store({ ...shown, step: window.boolflowPlayerSteps?.[shown.subject], stage: window.boolflowPlayerStage, draft });
}

function ask(reason) {
  const records = stored();
  const entry = history.state?.boolflow;
  const fuller = records.find(({ name, state }) => name === entry?.name && state === entry.state);
  question = {
    id: `${reason}-${Date.now()}`,
    knownTo: reason === "back" ? "" : session,
    link: location.search,
    entry: fuller ?? entry,
    others: reason === "back" ? [] : records.filter((record) => record !== fuller),
  };
}

const isOnItsPage = ({ path }) => location.pathname.split("/").pop() === path;

function send() {
  const asked = question;
  // A message sent while Streamlit changes pages would take it back to the old one.
  if (!asked || !isOnItsPage(latest.data)) return;
  latest.setTriggerValue("kept", asked);
  clearTimeout(send.retry);
  send.retry = setTimeout(() => question === asked && send(), RETRY_MS);
}

function write({ name, state, query, stop, subject }, mayPush) {
  const earlier = history.state?.boolflow;
  if (shown?.state !== state) draft = undefined;
  shown = { name, state, subject };
  if (mayPush && earlier?.state === state && earlier.stop === stop) return;
  // After Back the server may open the address as a link, late. That is no new place to go back from.
  const isSamePlace = earlier?.state === state || (query.includes("run=") && query === location.search);
  const method = mayPush && earlier && earlier.stop !== stop && !isSamePlace ? "pushState" : "replaceState";
  attempt(() => history[method]({ boolflow: { name, state, stop } }, "", location.pathname + query));
  store(shown);
}

addEventListener("input", ({ target }) => {
  if (target.closest?.(".st-key-typed-text")) draft = target.value;
});
addEventListener("pagehide", storeUnsent);
document.addEventListener("visibilitychange", storeUnsent);
addEventListener("popstate", () => {
  storeUnsent();
  shown = undefined;
  if (!history.state?.boolflow) return;
  ask("back");
  setTimeout(send);
});

// Streamlit reconnects to a restarted server in silence, and the next click would find it empty.
const app = document.querySelector('[data-testid="stApp"]');
new MutationObserver(() => {
  storeUnsent();
  if (app.dataset.testConnectionState !== "CONNECTED") return;
  if (!question) ask("reconnected");
  send();
}).observe(app, { attributeFilter: ["data-test-connection-state"] });

export default function (call) {
  const { data } = (latest = call);
  const isAnswer = question?.id === data.heard;
  if (isAnswer) question = undefined;
  else if (!question && data.session !== session) {
    storeUnsent();
    if (data.waiting || history.state?.boolflow || stored().length) ask("new");
  }
  if (question) return send();
  session = data.session;
  for (const name of data.removed) forget({ name });
  if (!isOnItsPage(data)) return;
  if (data.page) write(data.page, !isAnswer);
  else shown = undefined;
}
