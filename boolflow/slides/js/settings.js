// The settings of a step's controls and their keys, which boolflow/slides/settings.py describes.

const MOST_FETCHED_AHEAD = 128;

/** @param {number[][]} settings */
export const keyOf = (settings) => settings.join("|");

/** @param {number[]} places @param {number} place */
export const toggled = (places, place) =>
  places.includes(place) ? places.filter((each) => each !== place) : [...places, place].sort((a, b) => a - b);

/** @param {StepControl} control @param {number[]} places */
const oneMoveFrom = ({ kind, kept }, places) => kept.map((place) => (kind === "picks" ? toggled(places, place) : [place]));

/** @param {StepControl} control @param {number[]} places */
function everySetting(control, places) {
  if (control.kind !== "picks") return control.kept.length ? oneMoveFrom(control, places) : [places];
  const sets = [places];
  for (const place of control.kept) sets.push(...sets.map((set) => toggled(set, place)));
  return sets;
}

// Returns the keys worth having: this one, those one move away, and then the rest if they are few.
/** @param {StepControl[]} controls @param {number[][]} settings */
export function keysNear(controls, settings) {
  const near = controls.flatMap((control, at) => oneMoveFrom(control, settings[at]).map((each) => settings.with(at, each)));
  const count = controls.reduce((product, { kind, kept }) => product * (kind === "picks" ? 2 ** kept.length : kept.length), 1);
  let all = [settings];
  if (count <= MOST_FETCHED_AHEAD) {
    controls.forEach((control, at) => {
      all = all.flatMap((others) => everySetting(control, settings[at]).map((each) => others.with(at, each)));
    });
  }
  return [...new Set([settings, ...near, ...all].map(keyOf))];
}
