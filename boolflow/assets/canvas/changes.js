// Changes to a drawing, whose shape is in boolflow/state/drawing.py. Each alters the copy it is
// given, and returns what to select afterwards: {vertex} or {edge}, by index.

export class Refusal extends Error {}

const NUMBER = /^((\d+\.?\d*|\.\d+)(e[-+]?\d{1,3})?|\d+\/0*[1-9]\d*)$/i;

/** @param {Drawing} drawing */
function freeName({ vertices }) {
  const taken = new Set(vertices.map(({ name }) => name));
  const inner = [...taken].filter((name) => name !== "s" && name !== "t");
  const areNumbers = inner.length > 0 && inner.every((name) => /^\d+$/.test(name));
  // The text's reader would take s and t for a source and a sink.
  const letters = areNumbers ? "" : "abcdefghijklmnopqruvwxyz";
  const letter = [...letters].find((each) => !taken.has(each));
  if (letter) return letter;
  const prefix = areNumbers ? "" : "v";
  let number = 1;
  while (taken.has(prefix + number)) number++;
  return prefix + number;
}

/** @param {Drawing} drawing @param {Point} place @param {number} most */
export function addVertex(drawing, place, most) {
  if (drawing.vertices.length >= most) throw new Refusal(`A drawing has at most ${most} vertices.`);
  return { vertex: drawing.vertices.push({ name: freeName(drawing), weight: "1", ...place }) - 1 };
}

// Joining two vertices again selects the edge that is there.
/** @param {Drawing} drawing @param {number} tail @param {number} head @param {CanvasData} page */
export function connect({ edges }, tail, head, { hasCapacities, most }) {
  /** @param {Edge} edge @param {number} from @param {number} to */
  const joins = (edge, from, to) => edge.tail === from && edge.head === to;
  const known = edges.findIndex(
    (edge) => joins(edge, tail, head) || ((edge.both || !hasCapacities) && joins(edge, head, tail)),
  );
  if (known >= 0) return { edge: known };
  if (edges.length >= most.edges) throw new Refusal(`A drawing has at most ${most.edges} edges.`);
  return { edge: edges.push({ tail, head, capacity: "1", both: !hasCapacities }) - 1 };
}

/** @param {Drawing} drawing @param {Selected} selected */
export function remove(drawing, { vertex, edge }) {
  if (edge !== undefined) drawing.edges.splice(edge, 1);
  else if (vertex !== undefined) {
    /** @param {number} other */
    const renumbered = (other) => other - Number(other > vertex);
    drawing.vertices.splice(vertex, 1);
    drawing.edges = drawing.edges
      .filter(({ tail, head }) => tail !== vertex && head !== vertex)
      .map((each) => ({ ...each, tail: renumbered(each.tail), head: renumbered(each.head) }));
    const ends = [drawing.source, drawing.sink];
    [drawing.source, drawing.sink] = ends.map((end) => (end === null || end === vertex ? null : renumbered(end)));
  }
  return {};
}

/** @param {Drawing} drawing @param {CanvasData} page */
export function clear(drawing, { hasCapacities, size: [width, height] }) {
  /** @param {string} name @param {number} share */
  const end = (name, share) => ({ name, weight: "1", x: Math.round(share * width), y: height / 2 });
  const ends = { vertices: [end("s", 0.1), end("t", 0.9)], source: 0, sink: 1 };
  Object.assign(drawing, { vertices: [], edges: [], source: null, sink: null }, hasCapacities && ends);
  return {};
}

/** @param {Drawing} drawing @param {number} vertex @param {string} typed */
export function rename({ vertices }, vertex, typed) {
  const name = typed.trim().normalize();
  if (!name) throw new Refusal("A vertex needs a name.");
  if (vertices.some((each, other) => other !== vertex && each.name === name)) {
    throw new Refusal(`There is already a vertex named ${name}.`);
  }
  vertices[vertex].name = name;
}

/** @param {string} typed @param {"weight" | "capacity"} noun */
export function amount(typed, noun) {
  const isCapacity = noun === "capacity";
  const written = typed.trim();
  if (isCapacity && /^(inf|infinity|∞)$/i.test(written)) return "inf";
  // A phone's number pad may have a decimal comma. 1,000 could be either, and is refused.
  const number = written.replace(/^(\d+),(\d{1,2})$/, "$1.$2");
  if (NUMBER.test(number)) return number;
  throw new Refusal(`A ${noun} is a number from 0 up, such as 3, 2.5${isCapacity ? ", 1/3 or inf" : " or 1/3"}.`);
}

// Making the sink the source swaps the two.
/** @param {Drawing} drawing @param {number} vertex @param {"source" | "sink"} role */
export function mark(drawing, vertex, role) {
  const other = role === "source" ? "sink" : "source";
  if (drawing[other] === vertex) drawing[other] = drawing[role];
  drawing[role] = vertex;
}
