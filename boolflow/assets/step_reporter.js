// The player steps without the server, so Share has to ask the browser where it is or was left.
const reported = new WeakSet();

/** @param {ComponentCall<{subject: string, step: number}>} call */
export default function ({ data, parentElement, setStateValue }) {
  if (reported.has(parentElement)) return;
  reported.add(parentElement);
  setStateValue("step", window.boolflowPlayerSteps?.[data.subject] ?? data.step);
}
