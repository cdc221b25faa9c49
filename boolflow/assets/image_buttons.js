// Images are drawn by the copy of Plotly that the page's charts have already loaded.
const STYLE = `
  display: block; flex: 1; min-height: 2.5rem; cursor: pointer; font: inherit; font-size: 0.875rem; color: inherit;
  background: transparent; border: 1px solid var(--st-border-color); border-radius: var(--st-button-radius);`;
const DOTS_A_MILLIMETRE = 300 / 25.4;

/** @typedef {{figure: string, width: number, height: number, millimetres: number}} Fitted */

/** @param {Fitted} plot @returns {Promise<SVGElement>} */
async function drawing({ figure, width, height, millimetres }) {
  const address = await window.Plotly.toImage(JSON.parse(figure), { format: "svg", width, height, scale: 1 });
  const source = decodeURIComponent(address.slice(address.indexOf(",") + 1));
  const root = /** @type {SVGElement} */ (new DOMParser().parseFromString(source, "image/svg+xml").firstChild);
  root.setAttribute("width", `${millimetres}mm`);
  root.setAttribute("height", `${((millimetres * height) / width).toFixed(2)}mm`);
  return root;
}

/** @param {Fitted} plot @param {string} format @returns {Promise<string>} A data URL. */
async function image(plot, format) {
  const { figure, width, height, millimetres } = plot;
  const scale = (millimetres * DOTS_A_MILLIMETRE) / width;
  if (format === "png") return window.Plotly.toImage(JSON.parse(figure), { format, width, height, scale });
  return `data:image/svg+xml,${encodeURIComponent(new XMLSerializer().serializeToString(await drawing(plot)))}`;
}

/** @param {ComponentCall<Fitted & {name: string}>} call */
export default function ({ parentElement, data }) {
  const row = parentElement.querySelector("div") ?? parentElement.appendChild(document.createElement("div"));
  row.style.cssText = "display: flex; gap: 0.5rem";
  row.replaceChildren(...["png", "svg"].map((format) => {
    const button = document.createElement("button");
    button.textContent = format.toUpperCase();
    button.style.cssText = STYLE;
    button.onclick = async () => {
      // Plotly's own download clicks a link in the page's body, which would close the menu.
      const link = document.createElement("a");
      link.href = await image(data, format);
      link.download = `${data.name}.${format}`;
      link.click();
    };
    return button;
  }));
}
