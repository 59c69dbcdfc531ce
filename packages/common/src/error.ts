/** A mistake in an app. Its message is the cause and then the fix; docs/errors.md lists the codes. */
export class FastrError extends Error {
  override name = 'FastrError';
  readonly code: `FASTR_${string}`;

  constructor(code: `FASTR_${string}`, problem: string, fix: string, options?: ErrorOptions) {
    super(`${problem} ${fix}`, options);
    this.code = code;
  }
}
