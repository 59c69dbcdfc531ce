/** A mistake in an app. Its message is the cause and then the fix; docs/errors.md lists the codes. */
export class FastrError extends Error {
  override name = 'FastrError';
  readonly code: `FASTR_${string}`;
  /** Where the mistake is, when that is known. The file is given from the app's root. */
  declare file?: string;
  declare line?: number;

  constructor(code: `FASTR_${string}`, problem: string, fix: string, options?: ErrorOptions) {
    super(`${problem} ${fix}`, options);
    this.code = code;
  }
}
