import type { Dialect } from '../databases/database.ts';

export interface SqlText {
  /** With the database's own placeholders. */
  readonly text: string;
  readonly placeholders: number;
  /** In lower case, with no comments, strings or quoted names. */
  readonly bare: string;
}

const COMMENTS = String.raw`--[^\n]*|/\*[^]*?(?:\*/|$)`;
const ESCAPED_STRING = String.raw`'[^'\\]*(?:(?:\\[^]|'')[^'\\]*)*'`;

// What may hold a question mark that is no placeholder. A doubled quote reads as two strings, which does as well.
const TOKENS: Record<Dialect, RegExp> = {
  sqlite: tokens(COMMENTS, "'[^']*'", '`[^`]*`', String.raw`\[[^\][]*\]`),
  mysql: tokens(COMMENTS.replace('--', String.raw`(?:--(?=\s)|#)`), ESCAPED_STRING, '`[^`]*`'),
  postgres: tokens(
    COMMENTS,
    String.raw`\b[eE]${ESCAPED_STRING}`,
    "'[^']*'",
    String.raw`(?<!\w)(\$(?:[a-zA-Z_]\w*)?\$)[^]*?(?:\1|$)`,
    String.raw`\?\?`,
  ),
};

function tokens(...patterns: string[]): RegExp {
  return new RegExp([...patterns, '"[^"]*"', String.raw`\?`].join('|'), 'g');
}

export function placeholder(dialect: Dialect, position: number): string {
  return dialect === 'postgres' ? `$${position}` : '?';
}

/** Finds the `?` placeholders in an app's SQL. On PostgreSQL `??` stands for its `?` operator. */
export function readSql(dialect: Dialect, sql: string): SqlText {
  let placeholders = 0;
  const text = sql.replace(TOKENS[dialect], (token) => {
    if (token === '?') return placeholder(dialect, ++placeholders);
    return token === '??' ? '?' : token;
  });
  return { text, placeholders, bare: sql.replace(TOKENS[dialect], ' ').trim().toLowerCase() };
}

export function isRead({ bare }: SqlText): boolean {
  return /^(select|values)\b/.test(bare) || (/^with\b/.test(bare) && !/\b(into|update|delete)\b/.test(bare));
}

const OF_SESSION: Record<Dialect, RegExp | undefined> = {
  sqlite: undefined,
  postgres:
    /^(set\s+(?!\s|(local|transaction|constraints)\b)|(reset|listen)\b)|\bpg_(try_)?advisory_lock(_shared)?\s*\(|\bset_config\s*\((?:[^()]|\([^()]*\))*\bfalse\s*\)/,
  mysql:
    /^(set\s+(?!\s|(@@)?(global|persist|persist_only|password|statement|default)\b)|(use|lock)\b)|\bget_lock\s*\(/,
};

/** Whether it leaves a setting or a lock in its session, beyond its transaction. */
export function changesSession(dialect: Dialect, { bare }: SqlText): boolean {
  return OF_SESSION[dialect]?.test(bare) ?? false;
}

/** The semicolons in the body of a trigger or a routine end no statement. */
export function isSeveral({ bare }: SqlText): boolean {
  return /;\s*[^\s;]/.test(bare) && !/^create\b[^;]*\bbegin\b.*\bend\s*;?$/s.test(bare);
}
