interface Module {
  version: number;
  readonly importers: Set<string>;
}

/** Who imports which of the app's files. Node never forgets a URL, so a file is loaded anew under a new one. */
export class ImportGraph {
  readonly #modules = new Map<string, Module>();
  /** The files with an import that was not found, each with a test of whether it is there now. */
  #failures: { importer: string; isFound: () => unknown }[] = [];

  get files(): string[] {
    return [...this.#modules.keys()];
  }

  /** Gives the URL of the current version of `file`. */
  noteImport(url: string, file: string, importer: string | undefined): string {
    const module = this.#modules.get(file) ?? { version: 0, importers: new Set() };
    this.#modules.set(file, module);
    if (importer) module.importers.add(importer);
    if (module.version === 0) return url;
    const versioned = new URL(url);
    versioned.searchParams.set('version', String(module.version));
    return versioned.href;
  }

  noteFailure(importer: string, isFound: () => unknown): void {
    this.#failures.push({ importer, isFound });
  }

  /** Moves `changed` and all that import them to a new version, and gives those that had been imported. */
  expire(changed: readonly string[]): string[] {
    const mended = this.#failures.filter(({ isFound }) => isFound()).map(({ importer }) => importer);
    const stale = new Set([...changed.filter((file) => this.#modules.has(file)), ...mended]);
    for (const file of stale) {
      const module = this.#modules.get(file);
      if (!module) continue;
      module.version++;
      for (const importer of module.importers) stale.add(importer);
      // Its importers are all stale now, and those that still import it will say so when they load.
      module.importers.clear();
    }
    this.#failures = this.#failures.filter(({ importer }) => !stale.has(importer));
    return [...stale];
  }
}
