// The tabs wait at the foot of the window, so opening one there must bring its content into view.

const TOP_BAR = 58;
// A tab's content arrives in parts, and until it has, the page is too short to scroll.
const FOLLOWS_MS = 8000;
const tabs = () => document.querySelector('[data-testid="stMain"] [role="tablist"]');
let stop = () => {};
// How often the server has asked for a scroll, as Home's buttons do.
let asked = 0;

function reveal() {
  stop();
  const main = /** @type {HTMLElement} */ (document.querySelector('[data-testid="stMain"]'));
  const scroll = () => {
    const panel = main.querySelector('[role="tabpanel"]:not([hidden], [inert])');
    const room = TOP_BAR + (tabs()?.clientHeight ?? 0);
    if (panel) main.scrollBy({ top: panel.getBoundingClientRect().top - room, behavior: "instant" });
  };
  const observer = new ResizeObserver(scroll);
  observer.observe(/** @type {HTMLElement} */ (main.querySelector('[data-testid="stMainBlockContainer"]')));
  const timer = setTimeout(() => stop(), FOLLOWS_MS);
  stop = () => {
    observer.disconnect();
    clearTimeout(timer);
  };
}

for (const name of ["wheel", "pointerdown", "keydown"]) addEventListener(name, () => stop(), { capture: true, passive: true });
// A tab opens as soon as it is pressed, and may have moved from under the pointer before any click.
let isPressed = false;
addEventListener("pointerdown", ({ target }) => (isPressed = Boolean(tabs()?.contains(/** @type {Node} */ (target)))), true);
addEventListener("pointerup", () => isPressed && reveal(), true);

/** @param {ComponentCall<{asked: number}>} call */
export default function ({ data }) {
  if (data.asked > asked) reveal();
  asked = data.asked;
}
