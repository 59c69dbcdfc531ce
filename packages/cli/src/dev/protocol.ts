/** From `fastr dev` to the process that runs the app. A `connection` comes with its socket. */
export type Order = { type: 'connection' } | { type: 'changed'; files: string[] } | { type: 'retire' };

/** The first message to that process, before any order. */
export interface BootOrder {
  readonly root: string;
  readonly env: Record<string, string>;
}

/** What the app is made of, besides the files under its root. */
export interface Sources {
  /** The files that it has imported. */
  readonly modules: string[];
  /** Each plugin's `appFolder`. */
  readonly pluginFolders: string[];
}

/** From that process. It is `idle` after its boot and after each change, whether they went well or not. */
export type Report = { type: 'idle'; sources: Sources } | { type: 'restart' };
