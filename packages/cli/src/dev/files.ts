import { nameIn } from '../sources.ts';

const CODE = /\.([cm]?[jt]s|[jt]sx)$/;
const READ_AT_BOOT = /^(\.env|package\.json|tsconfig\.json|(init|app\/config\/settings)\.m?[jt]s)$/;

type Kind = 'boot' | 'code' | 'view' | 'asset';

/** `kindOf` for a file that may be in any of `folders`: the app's root, and each plugin's `appFolder`. */
export function kindIn(folders: readonly string[], file: string): Kind | undefined {
  return folders.map((folder) => kindOf(nameIn(folder, file))).find((kind) => kind !== undefined);
}

/** What a change to a file calls for, by its name from such a folder. Being imported is another reason. */
export function kindOf(name: string): Kind | undefined {
  if (READ_AT_BOOT.test(name)) return 'boot';
  // Hidden files, and those that editors leave beside the one that is open.
  if (/(^|\/)[.#]|~$|\.(tmp|swp|bak)$/.test(name)) return undefined;
  if (/^(custom\/plugins\/[^/]+\/plugin\.|db\/migrations\/)/.test(name) && CODE.test(name)) return 'boot';
  if (name.startsWith('app/views/')) return 'view';
  if (name.startsWith('app/') && CODE.test(name)) return 'code';
  if (/^public\/(?!uploads\/).*\.(css|m?js|html|svg)$/.test(name)) return 'asset';
  return undefined;
}

/** Whether the app could import this file. */
export function isModule(name: string): boolean {
  return CODE.test(name) || name.endsWith('.json');
}
