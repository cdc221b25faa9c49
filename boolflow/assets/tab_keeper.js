// Keeps the page's state where the server cannot lose it: in the address, in the history entry and
// in the tab's own storage. States are packed by the server and are opaque here.
//
// A record is {name, state} and may add what only the browser knows: `step`, `stage` and `draft`.
// The storage has the latest record of each name, which is a view and a way of input.

const PREFIX = "boolflow:";
const RETRY_MS = 3000;

/** @type {ComponentCall<KeeperData>} The last call from Streamlit. */
let latest;
/** @type {string | undefined} The server's session that knows what this tab holds. */
let session;
/** @type {KeeperRequest | undefined} The request not yet acknowledged. Until it is, nothing is written. */
let pending;
/** @type {TabRecord | undefined} The record of the page on screen. */
let shown;
/** @type {string | undefined} Text in the box that has not been sent. */
let draft;
let retry = 0;

/** @param {() => unknown} action */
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
  /** @type {StoredRecord[]} */
  const records = [];
  attempt(() => {
    for (const key of Object.keys(sessionStorage).filter((each) => each.startsWith(PREFIX))) {
      attempt(() => records.push(JSON.parse(sessionStorage[key])));
    }
  });
  return records.sort((one, other) => one.at - other.at);
}

/** @param {{name: string}} record */
const forget = ({ name }) => attempt(() => sessionStorage.removeItem(PREFIX + name));

/** @param {TabRecord} record */
function store(record) {
  const write = () => sessionStorage.setItem(PREFIX + record.name, JSON.stringify({ ...record, at: Date.now() }));
  if (!record.state) return forget(record);
  if (attempt(write)) return;
  // Only uploads are dropped to make room, since they are still on the visitor's disk.
  forget(record);
  for (const other of stored().filter(({ name }) => name.endsWith("/Upload"))) {
    forget(other);
    if (attempt(write)) return;
  }
}

function storeUnsent() {
  if (!shown || pending) return;
  store({ ...shown, step: window.boolflowPlayerSteps?.[shown.subject], stage: window.boolflowPlayerStage, draft });
}

/** @param {"back" | "reconnected" | "new"} reason */
function ask(reason) {
  const records = stored();
  const entry = history.state?.boolflow;
  const fuller = records.find(({ name, state }) => name === entry?.name && state === entry.state);
  pending = {
    id: `${reason}-${Date.now()}`,
    knownTo: reason === "back" ? "" : session,
    link: location.search,
    entry: fuller ?? entry,
    others: reason === "back" ? [] : records.filter((record) => record !== fuller),
  };
}

/** @param {KeeperData} data */
const isOnItsPage = ({ path }) => location.pathname.split("/").pop() === path;

function send() {
  const asked = pending;
  // A message sent while Streamlit changes pages would take it back to the old one.
  if (!asked || !isOnItsPage(latest.data)) return;
  latest.setTriggerValue("kept", asked);
  clearTimeout(retry);
  retry = setTimeout(() => pending === asked && send(), RETRY_MS);
}

/** @param {KeptPage} page @param {boolean} mayPush */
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
  if (target instanceof HTMLTextAreaElement && target.closest(".st-key-typed-text")) draft = target.value;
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
const app = /** @type {HTMLElement} */ (document.querySelector('[data-testid="stApp"]'));
new MutationObserver(() => {
  storeUnsent();
  if (app.dataset.testConnectionState !== "CONNECTED") return;
  if (!pending) ask("reconnected");
  send();
}).observe(app, { attributeFilter: ["data-test-connection-state"] });

/** @param {ComponentCall<KeeperData>} call */
export default function (call) {
  const { data } = (latest = call);
  const isAnswer = pending?.id === data.heard;
  if (isAnswer) pending = undefined;
  else if (!pending && data.session !== session) {
    storeUnsent();
    if (data.waiting || history.state?.boolflow || stored().length) ask("new");
  }
  if (pending) return send();
  session = data.session;
  for (const name of data.removed) forget({ name });
  if (!isOnItsPage(data)) return;
  if (data.page) write(data.page, !isAnswer);
  else shown = undefined;
}
