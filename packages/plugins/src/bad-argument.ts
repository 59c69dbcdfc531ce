import { FastrError } from 'fastr';

/** A mistake in how a plugin was made, which stops the boot. */
export function badArgument(problem: string, fix: string): FastrError {
  return new FastrError('FASTR_BAD_OPTION', problem, fix);
}
