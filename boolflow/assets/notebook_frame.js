// Runs in the frame that holds a deck in a notebook. It fits the frame to the deck and to the notebook's theme.

/** @param {string} packedPlotly Plotly, gzipped and in base 64, which makes a notebook a third as large. */
export async function settle(packedPlotly) {
  const frame = /** @type {HTMLElement | null} */ (window.frameElement);
  if (frame) {
    const fit = () => {
      // A frame's own colour scheme decides what its page takes for the reader's preference.
      const [red] = getComputedStyle(frame).color.match(/[\d.]+/) ?? [];
      frame.style.colorScheme = Number(red) > 127 ? "dark" : "light";
      if (document.body.offsetHeight) frame.style.height = `${document.body.offsetHeight}px`;
    };
    new ResizeObserver(fit).observe(document.body);
    // The frame's colour has a transition, so this hears of any change of theme.
    frame.ontransitionend = fit;
  }
  const bytes = new Blob([Uint8Array.from(atob(packedPlotly), (letter) => letter.charCodeAt(0))]);
  const script = document.createElement("script");
  script.textContent = await new Response(bytes.stream().pipeThrough(new DecompressionStream("gzip"))).text();
  document.head.append(script);
}
