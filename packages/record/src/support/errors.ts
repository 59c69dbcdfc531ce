type Code = `FASTR_${string}`;

/** How long a query waits for a lock or a connection. */
export const WAIT_MS = 5000;

/** An error whose status and message reach the client, so the message holds no value and no address. */
export class ExposedError extends Error {
  override name = 'RecordError';
  readonly code: Code;
  readonly status: number;
  readonly expose = true;

  constructor(code: Code, status: number, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
    this.status = status;
  }
}

/** No row has the key or matches the conditions. Unless rescued, it is a 404. */
export class RecordNotFound extends ExposedError {
  override name = 'RecordNotFound';

  constructor(model = 'Record') {
    super('FASTR_RECORD_NOT_FOUND', 404, `${model} not found.`);
  }
}

/** A unique index refused a write. Unless rescued, it is a 409. */
export class UniqueViolation extends ExposedError {
  override name = 'UniqueViolation';
  /** The index's columns, named as a model names them. */
  readonly columns: string[];

  constructor(columns: string[], options?: ErrorOptions) {
    const message = `Another record has the same ${columns.join(' and ') || 'value'}.`;
    super('FASTR_UNIQUE_VIOLATION', 409, message, options);
    this.columns = columns;
  }
}

/** The row has been written since the record was read. Unless rescued, it is a 409. */
export class StaleRecord extends ExposedError {
  override name = 'StaleRecord';

  constructor(model = 'record') {
    super(
      'FASTR_STALE_RECORD',
      409,
      `This ${model} has been changed since it was read. Reload it and try again.`,
    );
  }
}

/** A CHECK refused a write. Unless rescued, it is a 422. */
export class CheckViolation extends ExposedError {
  override name = 'CheckViolation';
  /** The check's name. For one with none, a server makes one up and SQLite gives its expression. */
  readonly constraint: string;

  constructor(constraint: string, options?: ErrorOptions) {
    super('FASTR_CHECK_VIOLATION', 422, 'A value breaks a rule of its table.', options);
    this.constraint = constraint;
  }
}

export class BadValue extends ExposedError {
  readonly errors: Record<string, string[]>;

  constructor(attribute: string, demand: string, options?: ErrorOptions) {
    super('FASTR_BAD_COLUMN_VALUE', 422, `${attribute} ${demand}.`, options);
    this.errors = { [attribute]: [demand] };
  }
}

export function foreignKeyViolation(
  cause: unknown,
  message = 'The change would leave a record that refers to one that does not exist.',
): Error {
  return new ExposedError('FASTR_FOREIGN_KEY_VIOLATION', 409, message, { cause });
}

export function busy(reason: string, cause?: unknown): Error {
  const message = `The database is busy: ${reason}. Try again.`;
  return new ExposedError('FASTR_DATABASE_BUSY', 503, message, cause ? { cause } : undefined);
}

export function lockTimeout(cause?: unknown): Error {
  return busy(`a lock was not free after ${WAIT_MS / 1000} s`, cause);
}

export function statementTimeout(milliseconds: number): Error {
  return new ExposedError('FASTR_STATEMENT_TIMEOUT', 503, `A query was cancelled after ${milliseconds} ms.`);
}

export function unavailable(cause: unknown): Error {
  return new ExposedError('FASTR_DATABASE_DOWN', 503, 'The database cannot be reached. Try again.', {
    cause,
  });
}

export function codeOf(error: unknown): unknown {
  return (error as { code?: unknown } | undefined)?.code;
}

export function ignore(): void {}
