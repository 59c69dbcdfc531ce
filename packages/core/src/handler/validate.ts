import { badValue, unmarked } from '#common';
import { HttpError } from '../support/http-error.ts';

interface Issue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

type Outcome<T> = { readonly value: T; readonly issues?: undefined } | { readonly issues: readonly Issue[] };

/** A Standard Schema, which zod, valibot and others implement. */
export interface Schema<T = unknown> {
  readonly '~standard': {
    readonly validate: (value: unknown) => Outcome<unknown> | Promise<Outcome<unknown>>;
    readonly types?: { readonly output: T } | undefined;
  };
}

/** Messages by dotted path. Those about the input as a whole are under `''`. */
export type ValidationErrors = Record<string, string[]>;

export type Validated<T> = { value: T; errors?: undefined } | { value?: undefined; errors: ValidationErrors };

/** What `validate` throws: a 422 whose body has `errors`. */
export class ValidationError extends HttpError {
  override name = 'ValidationError';
  readonly errors: ValidationErrors;

  constructor(errors: ValidationErrors) {
    super(422, 'The request is not valid.');
    this.errors = errors;
  }
}

export async function tryValidate<T>(schema: Schema<T>, input: unknown): Promise<Validated<T>> {
  if (typeof schema?.['~standard']?.validate !== 'function') {
    throw badValue('A schema', schema, "a Standard Schema, such as zod's z.object({ … })");
  }
  const outcome = await schema['~standard'].validate(input);
  if (!outcome.issues) return { value: unmarked(outcome.value as T) };

  const errors = new Map<string, string[]>();
  for (const { message, path = [] } of outcome.issues) {
    const name = Array.from(path, (step) => String(typeof step === 'object' ? step.key : step)).join('.');
    if (errors.has(name)) errors.get(name)?.push(message);
    else errors.set(name, [message]);
  }
  return { errors: Object.fromEntries(errors) };
}
