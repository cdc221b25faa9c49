// Runs in the frame that holds a deck in a notebook. It fits the frame to the deck and to the notebook's theme.

/** @param {string} packedPlotly Plotly, gzipped and in base 64, which makes a notebook a third as large. */
export async function settle(packedPlotly) {
  const frame = /** @type {HTMLElement | null} */ (window.frameElement);
  if (frame) {
    follow(frame);
    presentInFullScreen(frame);
  }
  const bytes = new Blob([Uint8Array.from(atob(packedPlotly), (letter) => letter.charCodeAt(0))]);
  const script = document.createElement("script");
  script.textContent = await new Response(bytes.stream().pipeThrough(new DecompressionStream("gzip"))).text();
  document.head.append(script);
}

/** @param {HTMLElement} frame */
function follow(frame) {
  const fit = () => {
    // A frame's own colour scheme decides what its page takes for the reader's preference.
    const [red] = getComputedStyle(frame).color.match(/[\d.]+/) ?? [];
    const [before, scheme] = [frame.style.colorScheme, Number(red) > 127 ? "dark" : "light"];
    frame.style.colorScheme = scheme;
    // A player in a cell that is out of view would miss the change, and keep its old colours.
    if (before && before !== scheme) location.reload();
    if (document.body.offsetHeight) frame.style.height = `${document.body.offsetHeight}px`;
  };
  fit();
  new ResizeObserver(fit).observe(document.body);
  // The frame's colour has a transition, so this hears of any change of theme.
  frame.ontransitionend = fit;
}

// The player's Present fills its window, which is only the frame until that has the whole screen.
/** @param {HTMLElement} frame */
function presentInFullScreen(frame) {
  const notebook = frame.ownerDocument;
  const openDialog = () => document.querySelector(".stage")?.shadowRoot?.querySelector("dialog:modal");
  addEventListener("click", () => {
    const isFull = notebook.fullscreenElement === frame;
    if (openDialog() && !isFull) frame.requestFullscreen();
    else if (!openDialog() && isFull) notebook.exitFullscreen();
  });
  frame.onfullscreenchange = () => {
    if (!notebook.fullscreenElement) /** @type {HTMLDialogElement | undefined} */ (openDialog())?.close();
  };
}
