// Figures are laid out on the server, which has to be told of a phone. A wide screen says nothing.
/** @param {ComponentCall<{narrow: boolean}>} call */
export default function ({ data, setStateValue }) {
  const phone = matchMedia("(max-width: 640px)");
  const report = () => phone.matches !== data.narrow && setStateValue("narrow", phone.matches);
  phone.addEventListener("change", report);
  report();
  return () => phone.removeEventListener("change", report);
}
