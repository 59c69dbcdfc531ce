// An app's files: finding them, reading them, importing their TypeScript, and pointing at a line in them. It knows
// nothing of HTTP. Apps cannot import this entry.
export { findSource, importFunction, importSource, importSourcesWith } from './app-files.ts';
export { type AppFile, AppFolders, moduleNameOf, type PluginFolder } from './app-folders.ts';
export { type ClassSource, readClassSource } from './class-source.ts';
export { loadDotenv } from './dotenv.ts';
export { isFile, isInside, listFiles, packageAbove, readBytes, readText } from './files.ts';
export { dropSnapshot, keepSnapshot, type Snapshot, viaSnapshot } from './snapshot.ts';
export {
  appPlacesOf,
  blameName,
  type Frame,
  framesOf,
  inFile,
  isAppFile,
  placeByName,
  placeError,
  placeOf,
} from './source-locations.ts';
export {
  expireModules,
  inheritedRoot,
  loadedModules,
  registerTypeScript,
  takeSnapshot,
} from './typescript/register.ts';
export { checkUtf8 } from './utf8.ts';

/** Imported on demand, since a server has no use for it in its main thread. */
export const loadCompiler = () => import('./typescript/compiler.ts');
