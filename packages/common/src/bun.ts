/** Bun also reports a version of Node, so ask this before `process.versions.node`. */
export const IS_BUN = process.versions.bun !== undefined;
