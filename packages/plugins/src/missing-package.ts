import { FastrError } from 'fastr';

/** For the `catch` of an import that needs an optional peer dependency. */
export function explainMissing(plugin: string, name: string): (cause: NodeJS.ErrnoException) => never {
  return (cause) => {
    if (cause.code !== 'ERR_MODULE_NOT_FOUND') throw cause;
    const problem = `${plugin}() needs the package ${name}, which is not installed.`;
    throw new FastrError('FASTR_MISSING_PACKAGE', problem, `Run: npm install ${name}`, { cause });
  };
}
