// Each may be cut off by the end of the text.
const NAME = '"[^"]*"?|`[^`]*`?';
const STRING = "'(?:[^']|'')*'?";
const ESCAPED_STRING = String.raw`'(?:[^'\\]|\\[^]?|'')*'?`;
const COMMENT = String.raw`/\*[^]*?(?:\*/|$)`;
const WORD = String.raw`[a-z_$\x80-\uffff][\w$\x80-\uffff]*`;
const NUMBER = String.raw`\.?\d(?:e[-+]|[\w.])*`;

const tokens = (values: string[], names = NAME): RegExp =>
  new RegExp(`${[...values, NUMBER].join('|')}|(?<name>${names}|${WORD})`, 'gi');

const TOKENS: Record<string, RegExp> = {
  sqlite: tokens(['--[^\\n]*', COMMENT, STRING], String.raw`${NAME}|\[[^\]]*\]?`),
  mysql: tokens([String.raw`(?:--(?=\s)|#)[^\n]*`, COMMENT, ESCAPED_STRING]),
  postgres: tokens(
    [
      '--[^\\n]*',
      // Comments nest here, so where a second one opens, the rest goes too.
      String.raw`/\*[^]*?(?:\*/|/\*[^]*|$)`,
      `e${ESCAPED_STRING}`,
      STRING,
      String.raw`(\$(?:[a-z_\x80-\uffff][\w\x80-\uffff]*)?\$)[^]*?(?:\1|$)`,
    ],
    '"[^"]*"?',
  ),
};

/** `sql` with a `?` for each string, number and comment. */
export function withoutLiterals(sql: string, dialect: unknown): string {
  const pattern = TOKENS[String(dialect)] ?? (TOKENS.postgres as RegExp);
  return sql.replace(pattern, (...match) => match.at(-1).name ?? '?');
}
