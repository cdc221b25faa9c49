// Images are drawn by the copy of Plotly that the page's charts have already loaded.
const STYLE = `
  display: block; flex: 1; min-height: 2.5rem; cursor: pointer; font: inherit; font-size: 0.875rem; color: inherit;
  background: transparent; border: 1px solid var(--st-border-color); border-radius: var(--st-button-radius);`;

export default function ({ parentElement, data }) {
  const row = parentElement.querySelector("div") ?? parentElement.appendChild(document.createElement("div"));
  row.style.cssText = "display: flex; gap: 0.5rem";
  row.replaceChildren(...["png", "svg"].map((format) => {
    const button = document.createElement("button");
    button.textContent = format.toUpperCase();
    button.style.cssText = STYLE;
    button.onclick = () => {
      const figure = JSON.parse(data.figure);
      const size = { width: 1100, height: figure.layout.height ?? 450, scale: format === "png" ? 2 : 1 };
      window.Plotly.downloadImage(figure, { format, filename: data.name, ...size });
    };
    return button;
  }));
}
