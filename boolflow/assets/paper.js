// Puts each drawing on a sheet of paper of its own size, so that printing the page gives them as a PDF.

/** @param {SVGElement[]} drawings Their widths and heights are in millimetres. */
export function onPaper(drawings) {
  const rules = drawings.map((drawing, number) => {
    const [width, height] = ["width", "height"].map((name) => drawing.getAttribute(name));
    const sheet = document.body.appendChild(document.createElement("div"));
    // The paper's size is rounded, and a drawing that overhangs it would spill onto another sheet.
    sheet.style.cssText = `page: sheet${number}; width: ${width}; height: calc(${height} - 1px); contain: strict`;
    sheet.append(drawing);
    return `@page sheet${number} { size: ${width} ${height}; margin: 0 }`;
  });
  document.head.appendChild(document.createElement("style")).textContent = `body { margin: 0 } ${rules.join(" ")}`;
}
