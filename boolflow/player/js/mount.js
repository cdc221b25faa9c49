// The entry: putting a player into a Streamlit page or an offline one.

import { html } from "./elements.js";
import { Player } from "./player.js";
import { revealIfChosen } from "./reveal.js";
import { unpackAll } from "./unpack.js";

// For each parent element: its player, the traces unpacked for it, and what it was last given.
/** @typedef {{player?: Player, unpacked: Map<string, Promise<Trace>>, data: Payload, opening: string,
 *   cue?: string, report?: (stage: Stage) => void}} Entry */
/** @type {WeakMap<ParentNode, Entry>} */
const mounted = new WeakMap();
// The step reached in each trace that has been shown.
/** @type {Map<string, number>} */
const places = new Map();
/** @type {ParentNode | undefined} */
let latestParent;

/** @param {HTMLElement | ShadowRoot} parent @param {Payload} data @param {((stage: Stage) => void)} [report] */
async function mount(parent, data, report) {
  /** @type {Entry} */
  const entry = mounted.get(parent) ?? { data, opening: "", unpacked: new Map() };
  mounted.set(parent, Object.assign(entry, { data, report }));
  const content = await unpackAll(data, entry.unpacked);
  if (mounted.get(parent)?.data !== data) return;
  const isNew = !entry.player;
  entry.player ??= new Player(parent, {
    hasServer: Boolean(report),
    onStage: (stage) => entry.report?.(stage),
    onMove(step, stage) {
      places.set(entry.opening, step);
      latestParent = parent;
      // Share asks for this while another tab is open, and so after the player has gone.
      (window.boolflowPlayerSteps ??= {})[entry.data.subject ?? ""] = step;
      Object.assign(window, { boolflowPlayerStep: step, boolflowPlayerStage: stage });
    },
  });
  const opening = `${data.traces.map((trace) => trace.opening)} at ${data.step}`;
  const isCued = isNew || entry.cue !== data.cue;
  const stage = { ...(isCued ? data.stage : entry.player.stage), beside: data.stage.beside };
  // Another instance or method starts again from its own exercise.
  const restarts = !isCued && entry.opening !== opening && Number(stage.practise) > 0;
  if (restarts) stage.practise = "0";
  Object.assign(entry, { opening, cue: data.cue });
  entry.player.load(content, places.get(opening) ?? data.step, stage);
  if (restarts) report?.(entry.player.stage);
  if (isNew) revealIfChosen(entry.player);
}

/** @param {HTMLElement | ShadowRoot} parent */
function unmount(parent) {
  mounted.get(parent)?.player?.remove();
  mounted.delete(parent);
  if (latestParent !== parent) return;
  window.boolflowPlayerStep = window.boolflowPlayerStage = window.boolflowAtPlayer = latestParent = undefined;
}

/** @param {Payload} data @param {string} css */
export function mountStandalone(data, css) {
  const hosts = document.querySelectorAll(`[data-boolflow-player="${data.traces[0].id}"]`);
  const host = [...hosts].find(({ shadowRoot }) => !shadowRoot);
  if (!host) throw new Error("The page has no element for this player.");
  const parent = host.attachShadow({ mode: "open" });
  html(parent, "style", "", css);
  const stage = location.hash === "#present" ? { ...data.stage, present: "on" } : data.stage;
  return mount(parent, { ...data, stage });
}

/** @type {WeakMap<ParentNode, ComponentCall<Payload>>} */
const latestCalls = new WeakMap();

// Streamlit calls this on every rerun, and the function it returns when the player leaves the page.
// It also cleans up after a call that was overtaken by the next, which must leave the player alone.
/** @param {ComponentCall<Payload>} call */
export default function (call) {
  const parent = call.parentElement;
  latestCalls.set(parent, call);
  // The time makes Streamlit see a change even if the same stage was sent last.
  mount(parent, call.data, (stage) => call.setStateValue("told", { stage, at: Date.now() }));
  return () => latestCalls.get(parent) === call && unmount(parent);
}
