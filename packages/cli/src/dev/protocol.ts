/** From `fastr dev` to the process that runs the app. A `connection` comes with its socket. */
export type Order = { type: 'connection' } | { type: 'changed'; files: string[] } | { type: 'retire' };

/** From that process. It is `idle` after its boot and after each change, whether they went well or not. */
export type Report = { type: 'idle'; modules: string[] } | { type: 'restart' };
