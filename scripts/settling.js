// Tells when a page is at rest. Streamlit's own state says "not running" until the server has
// answered a click, so this follows the messages: a run is asked for, starts and ends.
(() => {
  // Field numbers in Streamlit's BackMsg and ForwardMsg, and the status of a run cut short.
  const [RERUN, NEW_SESSION, FINISHED, FOR_RERUN] = [11, 4, 6, 2];
  const QUIET_LOOKS = 3;
  let run = "ended";
  let quietLooks = 0;

  // The first field after `hash` and `metadata`, with its value if that is a number.
  function contentOf(bytes) {
    let at = 0;
    const number = () => (bytes[at] > 127 ? bytes[at++] - 128 + 128 * number() : bytes[at++]);
    for (;;) {
      const [field, value] = [number() >> 3, number()];
      if (field !== 1 && field !== 2) return [field, value];
      at += value;
    }
  }

  window.WebSocket = class extends WebSocket {
    constructor(...given) {
      super(...given);
      this.addEventListener("message", ({ data }) => {
        const [field, value] = contentOf(new Uint8Array(data));
        if (field === NEW_SESSION) run = "started";
        else if (field === FINISHED && value !== FOR_RERUN && run === "started") run = "ended";
        quietLooks = 0;
      });
    }

    send(bytes) {
      if (contentOf(bytes)[0] === RERUN) run = "asked";
      super.send(bytes);
    }
  };

  const isDrawn = (chart) => !chart.offsetWidth || chart.querySelector(".main-svg");

  window.isSettled = () => {
    const isIdle =
      run === "ended" &&
      document.querySelector('[data-testid="stApp"]')?.dataset.testScriptState === "notRunning" &&
      document.querySelector('[data-testid="stMain"] h1, [data-testid="stException"]') &&
      !document.querySelector('[class*="st-key-running-"], [data-testid="stSkeleton"], .deck[data-unsettled="true"]') &&
      !document.querySelector(":is(.st-key-lesson, .st-key-plots):not(:has(.deck))") &&
      [...document.querySelectorAll('[data-testid="stPlotlyChart"]')].every(isDrawn);
    quietLooks = isIdle ? quietLooks + 1 : 0;
    if (quietLooks <= QUIET_LOOKS) return false;
    quietLooks = 0;
    return true;
  };
})();
