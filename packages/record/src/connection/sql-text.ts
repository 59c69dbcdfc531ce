import type { Dialect } from '../databases/dialect.ts';

export interface SqlText {
  /** With the database's own placeholders. */
  readonly text: string;
  readonly placeholders: number;
  /** In lower case, with no comments, strings or quoted names. */
  readonly bare: string;
}

/** Finds the `?` placeholders in an app's SQL. On PostgreSQL `??` stands for its `?` operator. */
export function readSql(dialect: Dialect, sql: string): SqlText {
  let placeholders = 0;
  const text = sql.replace(dialect.tokens, (token) => {
    if (token === '?') return dialect.placeholder(++placeholders);
    return token === '??' ? '?' : token;
  });
  return { text, placeholders, bare: sql.replace(dialect.tokens, ' ').trim().toLowerCase() };
}

export function isRead({ bare }: SqlText): boolean {
  return /^(select|values)\b/.test(bare) || (/^with\b/.test(bare) && !/\b(into|update|delete)\b/.test(bare));
}

export function changesTables({ bare }: SqlText): boolean {
  return /^(alter|create|drop)\b/.test(bare);
}

/** Whether it leaves a setting or a lock in its session, beyond its transaction. */
export function changesSession(dialect: Dialect, { bare }: SqlText): boolean {
  return dialect.sessionChange?.test(bare) ?? false;
}

/** The semicolons in the body of a trigger or a routine end no statement. */
export function isSeveral({ bare }: SqlText): boolean {
  return /;\s*[^\s;]/.test(bare) && !/^create\b[^;]*\bbegin\b.*\bend\s*;?$/s.test(bare);
}
