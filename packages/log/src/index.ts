// The log, for a server, its supervisor and its task threads alike. Apps cannot import this entry.
export {
  addedFields,
  createLog,
  LOG_FIELDS,
  type Log,
  setStandaloneLogOutput,
  standaloneLogOutput,
} from './log.ts';
export { isLogLevel, LOG_LEVELS, type LogLevel, LogOutput } from './log-output.ts';
export { FILTERED, filterSecrets, isSecretName, scrubText } from './scrub.ts';
