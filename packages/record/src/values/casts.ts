export const CASTS = [
  'string',
  'integer',
  'float',
  'decimal',
  'boolean',
  'date',
  'datetime',
  'epochMilliseconds',
  'epochSeconds',
  'json',
] as const;

/** What a column holds, where its declared type does not say. */
export type Cast = (typeof CASTS)[number];
