// Every step of a trace, or of two side by side, as drawings of one size.

import { html } from "./elements.js";
import { Lane } from "./lane.js";
import { stepAsSvg } from "./snapshot.js";
import { unpackAll } from "./unpack.js";

const MILLIMETRES = 140;

/** @param {Payload} data @param {string} css @param {boolean} hasSentences @param {number} most */
export async function stepDrawings(data, css, hasSentences, most) {
  const { traces } = await unpackAll(data, new Map());
  const host = html(document.body, "div");
  const shadow = host.attachShadow({ mode: "open" });
  html(shadow, "style", "", css);
  const player = html(shadow, "div", "player");
  // Paper is white, whatever the reader's theme.
  player.style.cssText = "--ink: #262a33; --paper: #fff";
  for (const [name, colour] of Object.entries(traces[0].palette)) player.style.setProperty(`--${name}`, colour);
  const lanes = traces.map((trace) => new Lane(player, trace, { bar: null, mostWork: 0 }));
  const length = Math.min(most, Math.max(...traces.map(({ sentences }) => sentences.length)));
  const drawings = Array.from({ length }, (_, step) => {
    for (const lane of lanes) lane.show(Math.min(step, lane.trace.sentences.length - 1), 0);
    const drawing = stepAsSvg(lanes, hasSentences ? "steady" : "none");
    const [width, height] = ["width", "height"].map((name) => Number(drawing.getAttribute(name)));
    drawing.setAttribute("width", `${MILLIMETRES}mm`);
    drawing.setAttribute("height", `${((MILLIMETRES * height) / width).toFixed(2)}mm`);
    return drawing;
  });
  host.remove();
  return drawings;
}
