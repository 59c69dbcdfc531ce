// A part of the run gives a list of counts: `[name, value]` only informs, and a third item says whether it is right.

export const none = (name, value) => [name, value, value === 0];

export const megabytes = (bytes) => Number((bytes / 1024 ** 2).toFixed(1));

/** Such as "3 × 502, 1 × ECONNRESET". */
export function tally(items) {
  const kinds = [...new Set(items)].map(
    (kind) => `${items.filter((item) => item === kind).length} × ${kind}`,
  );
  return kinds.join(', ') || 0;
}

/** Ends a load that should not have noticed anything. */
export async function undisturbed(load) {
  const { delivered, reconnections, missed, repeated, resets } = await load.finish();
  return [
    ['steady requests', load.requests],
    none('steady requests lost', tally(load.failures)),
    ['messages delivered', delivered],
    ['subscribers that came back', reconnections],
    none('messages missed', missed),
    none('messages repeated or out of order', repeated),
    none('resets', resets),
  ];
}
