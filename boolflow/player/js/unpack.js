// A trace from its compressed form, which payload.py describes.

/** @param {string} base64 */
export function inflate(base64) {
  const characters = atob(base64);
  const bytes = new Uint8Array(characters.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = characters.charCodeAt(at);
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate")));
}

/** @param {PackedTrace} data @returns {Promise<Trace>} */
async function unpack(data) {
  const [trace, buffer] = await Promise.all([
    inflate(data.document).json(),
    inflate(data.changes).arrayBuffer(),
  ]);
  const [bytes, count] = [new Uint8Array(buffer), buffer.byteLength / 4];
  const numbers = new Int32Array(count);
  for (let plane = 0; plane < 4; plane++) {
    for (let at = 0; at < count; at++) numbers[at] |= bytes[plane * count + at] << (8 * plane);
  }
  const [slots, changes] = [numbers.subarray(0, count / 2), numbers.subarray(count / 2)];
  return { ...trace, id: data.id, partial: data.partial, slots, changes };
}

// `known` keeps the traces of one call for the next, so that a rerun unpacks nothing.
/** @param {Payload} payload @param {Map<string, Promise<Trace>>} known @returns {Promise<Unpacked>} */
export async function unpackAll({ traces, variants }, known) {
  const ids = new Set([...traces, ...Object.values(variants)].map(({ id }) => id));
  for (const id of known.keys()) if (!ids.has(id)) known.delete(id);
  /** @param {PackedTrace} data */
  const once = (data) => {
    const trace = known.get(data.id) ?? unpack(data);
    known.set(data.id, trace);
    return trace;
  };
  const numbered = Object.entries(variants).map(async ([number, data]) => [number, await once(data)]);
  return {
    traces: await Promise.all(traces.map(once)),
    variants: Object.fromEntries(await Promise.all(numbered)),
  };
}
