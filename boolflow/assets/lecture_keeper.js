// Keeps the lecture in the browser's own storage, and tells the server what it finds or is given there.
//
// A record is {stamp, packed}. Its stamp begins with the name of the server's session that wrote it.

const KEY = "boolflow-lecture";
const RETRY_MS = 3000;

/** @type {ComponentCall<LectureKeeperData>} The last call from Streamlit. */
let latest;
/** @type {{number: number}[]} The messages that the server has not acknowledged. */
let waiting = [];
let lastNumber = 0;
let retry = 0;
// The last stamp that was told or written, and the session that has met this storage.
let [handled, met] = ["", ""];

const isOnItsPage = () => location.pathname.split("/").pop() === latest.data.path;

function send() {
  clearTimeout(retry);
  if (!waiting.length) return;
  // A message sent while Streamlit changes pages would take it back to the old one.
  if (isOnItsPage()) latest.setTriggerValue("told", waiting);
  retry = setTimeout(send, RETRY_MS);
}

/** @param {object} message */
function tell(message) {
  lastNumber = Math.max(Date.now(), lastNumber + 1);
  waiting = [...waiting, { ...message, number: lastNumber }];
  send();
}

/** @returns {LectureRecord | undefined} */
function stored() {
  // A browser may refuse storage altogether.
  try {
    const record = JSON.parse(localStorage[KEY]);
    return typeof record.stamp === "string" ? record : undefined;
  } catch {
    return undefined;
  }
}

function reconcile() {
  const { session, known, record } = latest.data;
  const [found, isFirst] = [stored(), met !== session];
  met = session;
  // What another session wrote is never overwritten before this one has read it.
  const isForeign = found && found.stamp !== known && !found.stamp.startsWith(session);
  const stamp = isForeign ? found.stamp : record?.stamp;
  if (!stamp || (stamp === handled && !isFirst)) return;
  handled = stamp;
  if (isForeign) return tell({ stored: { ...found, isFirst } });
  try {
    localStorage.setItem(KEY, JSON.stringify(record));
  } catch {
    tell({ full: true });
  }
}

addEventListener("storage", ({ key }) => key === KEY && reconcile());
addEventListener("boolflow-add", (event) => tell({ add: /** @type {CustomEvent} */ (event).detail }));

/** @param {ComponentCall<LectureKeeperData>} call */
export default function (call) {
  const { heard, query } = (latest = call).data;
  waiting = waiting.filter(({ number }) => number > heard);
  reconcile();
  if (query !== null && query !== location.search && isOnItsPage()) history.replaceState(history.state, "", query);
}
