// The player steps without the server, so Share has to ask the browser where it is.
const reported = new WeakSet();

export default function ({ parentElement, setStateValue }) {
  if (reported.has(parentElement)) return;
  reported.add(parentElement);
  setStateValue("step", window.boolflowPlayerStep ?? 0);
}
