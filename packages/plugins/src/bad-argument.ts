/** A mistake in how a plugin was made, which stops the boot. */
export function badArgument(problem: string, fix: string): Error {
  return Object.assign(new Error(`${problem} ${fix}`), { code: 'FASTR_BAD_OPTION' });
}
