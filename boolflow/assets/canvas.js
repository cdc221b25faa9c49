// Draw. The canvas changes at once and sends the whole drawing; the server writes it as text.
// Until the server has heard the last change, whatever it sends is out of date and is ignored.

import { Editor } from "./canvas/editor.js";

const RETRY_MS = 3000;

/** @type {Record<string, UndoHistory>} What can be undone, for each view. */
const histories = {};
/** @type {ComponentCall<CanvasData>} The last call from Streamlit. */
let latest;
/** @type {Editor | undefined} */
let editor;
/** @type {{id: string, drawing: Drawing | null, done: boolean} | undefined} The change not yet acknowledged. */
let pending;
/** @type {HTMLTextAreaElement | undefined} The text box, from a keystroke in it until the server has its text. */
let typedIn;
let sent = 0;
let retry = 0;

addEventListener("input", ({ target }) => {
  if (editor && target instanceof HTMLTextAreaElement && target.closest(".st-key-typed-text")) typedIn = target;
});

// Returns whether there is typed text that the drawing does not show yet, which a change would overwrite.
function isBehindText() {
  if (!typedIn?.isConnected || typedIn.value === latest.data.text.replace(/\r\n?/g, "\n")) typedIn = undefined;
  return Boolean(typedIn);
}

function send() {
  clearTimeout(retry);
  if (!pending) return;
  latest.setTriggerValue("edit", pending);
  retry = setTimeout(send, RETRY_MS);
}

/** @param {Drawing | null} drawing @param {boolean} done */
function report(drawing, done = false) {
  pending = { id: `${Date.now()}-${sent++}`, drawing, done };
  if (editor) editor.root.ariaBusy = "true";
  send();
}

// Done carries a drawing only if the server has yet to hear it, and so cannot undo typed text.
const finish = () => report(pending?.drawing ?? null, true);

function close() {
  editor?.close();
  editor = pending = typedIn = undefined;
}

/** @param {ComponentCall<CanvasData>} call */
function open({ parentElement, data }) {
  close();
  histories[data.view] ??= { past: [], future: [] };
  editor = new Editor(parentElement, data, histories[data.view], { report, finish, isBehindText });
  // On a phone the sidebar, where Draw was chosen, covers the page.
  if (matchMedia("(max-width: 640px)").matches) {
    const collapse = document.querySelector('[data-collapsed="false"] [data-testid="stSidebarCollapseButton"] button');
    if (collapse instanceof HTMLElement) collapse.click();
  }
  editor.root.scrollIntoView({ block: "nearest" });
  return editor;
}

/** @param {ComponentCall<CanvasData>} call */
export default function (call) {
  const { data, parentElement } = (latest = call);
  if (editor?.root.parentNode !== parentElement || editor.page.view !== data.view) editor = open(call);
  // Asking now notices that the text has arrived, before a later change makes it differ again.
  isBehindText();
  editor.page.labels = data.labels;
  const isAnswer = pending?.id === data.heard;
  if (isAnswer) pending = undefined;
  if (!pending) editor.take(data.drawing, isAnswer, data.refusal);
  editor.root.ariaBusy = String(Boolean(pending));
  // Streamlit also cleans up after a call that the next has overtaken.
  return () => latest === call && close();
}
