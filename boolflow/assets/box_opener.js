// Edit puts the caret in the text box, opening the sidebar first if it is folded away.
export default function () {
  /** @type {HTMLElement | null} */ (document.querySelector('[data-testid="stExpandSidebarButton"]'))?.click();
  let triesLeft = 40;
  const timer = setInterval(() => {
    /** @type {HTMLTextAreaElement | null} */
    const box = document.querySelector(".st-key-typed-text textarea");
    box?.setSelectionRange(0, 0);
    box?.focus();
    if ((box && document.activeElement === box) || !triesLeft--) clearInterval(timer);
  }, 50);
}
