// A driver's error quotes rows and values, and goes on into logs, traces, error trackers and the table of failed jobs.
import type { Dialect } from './database.ts';

const FILTERED = '[filtered]';

/** Still there for the app's code, but not for what lists an error's fields. */
const FIELDS_WITH_VALUES = ['detail', 'where', 'internalQuery', 'sql', 'sqlMessage'];

/** What an app's own trigger or routine raises is left as the app has worded it. */
const MESSAGES: Record<Dialect, (message: string, code: string) => string> = {
  sqlite: (message) => message.replace(/(?<=(?:near|token:) )"x?'.*"|(?<=JSON path: ).*/is, FILTERED),
  postgres(message, code) {
    if (code.startsWith('P0')) return message;
    // Class 22 is that of bad values. The server's language chooses the quotes.
    return message.replace(
      code.startsWith('22') ? /["«»„“].*/s : /(?<=: )".*|(?<=near )"\w?['$].*/s,
      FILTERED,
    );
  },
  mysql(message, code) {
    if (code === 'ER_SIGNAL_EXCEPTION') return message;
    if (code === 'ER_PARSE_ERROR') return message.replace(/(?<= near '[^']*)'.*(?=' at line)/s, FILTERED);
    const value =
      /(?<=(?:entry|value:|string:|record|range in) )'(?:.*(?= for (?:key|column|function) )|.*)|(?<=for value ).*/s;
    return message.replace(value, FILTERED);
  },
};

/** Changes `error` in place, and gives it back. */
export function hideValues(dialect: Dialect, error: Error & { code?: unknown }): Error {
  const { message, stack, code } = error;
  // These details name only parts of the schema, such as a view that depends on a table.
  const isOfSchema = code === '2BP01' || code === '0A000';
  for (const name of FIELDS_WITH_VALUES) {
    if (Object.hasOwn(error, name) && !(isOfSchema && name === 'detail'))
      Object.defineProperty(error, name, { enumerable: false });
  }
  error.message = MESSAGES[dialect](message, String(code));
  error.stack = stack?.replace(message, () => error.message);
  return error;
}
