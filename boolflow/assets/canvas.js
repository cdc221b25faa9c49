// Draw. The canvas changes at once and sends the whole drawing; the server writes it as text.
// Until the server has heard the last change, whatever it sends is out of date and is ignored.

import { Editor } from "./canvas/editor.js";

const RETRY_MS = 3000;

const trails = new Map(); // What can be undone, for each view.
let latest; // The last call from Streamlit.
let editor;
let unheard;
let sent = 0;
let typedIn; // The text box, from a keystroke in it until the server has its text.

addEventListener("input", ({ target }) => {
  if (editor && target.closest?.(".st-key-typed-text")) typedIn = target;
});

// A change to the drawing would now be written over text that it does not show yet.
function isBehindText() {
  if (!typedIn?.isConnected || typedIn.value === latest.data.text.replace(/\r\n?/g, "\n")) typedIn = undefined;
  return Boolean(typedIn);
}

function send() {
  clearTimeout(send.retry);
  if (!unheard) return;
  latest.setTriggerValue("edit", unheard);
  send.retry = setTimeout(send, RETRY_MS);
}

function tell(drawing, done = false) {
  unheard = { id: `${Date.now()}-${sent++}`, drawing, done };
  editor.root.ariaBusy = "true";
  send();
}

// Done carries a drawing only if the server has yet to hear it, and so cannot undo typed text.
const finish = () => tell(unheard?.drawing ?? null, true);

function close() {
  editor?.close();
  editor = unheard = typedIn = undefined;
}

function open({ parentElement, data }) {
  close();
  if (!trails.has(data.view)) trails.set(data.view, { past: [], future: [] });
  editor = new Editor(parentElement, data, trails.get(data.view), { tell, finish, isBehindText });
  // On a phone the sidebar, where Draw was chosen, covers the page.
  if (matchMedia("(max-width: 640px)").matches) {
    document.querySelector('[data-collapsed="false"] [data-testid="stSidebarCollapseButton"] button')?.click();
  }
  editor.root.scrollIntoView({ block: "nearest" });
}

export default function (call) {
  const { data, parentElement } = (latest = call);
  if (editor?.root.parentNode !== parentElement || editor.page.view !== data.view) open(call);
  // Asking now notices that the text has arrived, before a later change makes it differ again.
  isBehindText();
  editor.page.labels = data.labels;
  const isAnswer = unheard?.id === data.heard;
  if (isAnswer) unheard = undefined;
  if (!unheard) editor.take(data.drawing, isAnswer, data.refusal);
  editor.root.ariaBusy = String(Boolean(unheard));
  // Streamlit also cleans up after a call that the next has overtaken.
  return () => latest === call && close();
}
