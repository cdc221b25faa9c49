// Images are drawn by the copy of Plotly that the page's charts have already loaded.
const STYLE = `
  display: block; flex: 1; min-height: 2.5rem; cursor: pointer; font: inherit; font-size: 0.875rem; color: inherit;
  background: transparent; border: 1px solid var(--st-border-color); border-radius: var(--st-button-radius);`;

/** @param {ComponentCall<{figure: string, name: string}>} call */
export default function ({ parentElement, data }) {
  const row = parentElement.querySelector("div") ?? parentElement.appendChild(document.createElement("div"));
  row.style.cssText = "display: flex; gap: 0.5rem";
  row.replaceChildren(...["png", "svg"].map((format) => {
    const button = document.createElement("button");
    button.textContent = format.toUpperCase();
    button.style.cssText = STYLE;
    button.onclick = async () => {
      const figure = JSON.parse(data.figure);
      const size = { width: 1100, height: figure.layout.height ?? 450, scale: format === "png" ? 2 : 1 };
      // Plotly's own download clicks a link in the page's body, which would close the menu.
      const link = document.createElement("a");
      link.href = await window.Plotly.toImage(figure, { format, ...size });
      link.download = `${data.name}.${format}`;
      link.click();
    };
    return button;
  }));
}
