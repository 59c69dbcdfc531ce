/** How one type of column appears in generated code. Every value here is source text. */
export interface ColumnType {
  /** Its TypeScript type. */
  type: string;
  /** Its control in a form. */
  control: string;
  /** What a page shows it as, where its value does not tell. */
  shownAs?: 'number' | 'date';
  /** A value for a factory, different for each `n`. */
  made: string;
  /** What a test sends in a form, or as JSON where that differs, and what it then expects to be saved. */
  typed: string;
  posted?: string;
  saved?: string;
  /** What a test sends to be refused. */
  bad: string;
  /** Too large for a list's row, and for an index on MySQL. */
  isLarge?: boolean;
}

export const COLUMN_TYPES = {
  string: {
    type: 'string',
    control: 'text',
    made: `\`LABEL \${n}\``,
    typed: "'New WORDS'",
    bad: "'x'.repeat(256)",
  },
  text: {
    type: 'string',
    control: 'textarea',
    made: `\`LABEL \${n}\``,
    typed: "'New WORDS'",
    bad: "'x'.repeat(100_001)",
    isLarge: true,
  },
  integer: {
    type: 'number',
    control: 'integer',
    shownAs: 'number',
    made: 'n',
    typed: "'4200'",
    posted: '4200',
    bad: "'1.5'",
  },
  bigint: {
    type: 'number | string',
    control: 'integer',
    shownAs: 'number',
    made: 'n',
    typed: "'9007199254740993'",
    bad: "'1.5'",
  },
  float: {
    type: 'number',
    control: 'number',
    shownAs: 'number',
    made: 'n + 0.5',
    typed: "'0.25'",
    posted: '0.25',
    bad: "'many'",
  },
  decimal: {
    type: 'string',
    control: 'number',
    shownAs: 'number',
    made: `\`\${n}.50\``,
    typed: "'19.99'",
    bad: "'0.999'",
  },
  boolean: {
    type: 'boolean',
    control: 'checkbox',
    made: 'false',
    typed: "'1'",
    posted: 'true',
    bad: "'maybe'",
  },
  date: {
    type: 'string',
    control: 'date',
    shownAs: 'date',
    made: `\`\${2000 + n}-01-31\``,
    typed: "'2031-03-01'",
    bad: "'2031-02-30'",
  },
  datetime: {
    type: 'Date',
    control: 'datetime',
    made: 'new Date(Date.UTC(2000, 0, n))',
    typed: "'2031-03-01T09:30'",
    posted: "'2031-03-01T09:30:00Z'",
    saved: "new Date('2031-03-01T09:30:00Z')",
    bad: "'noon'",
  },
  json: {
    type: 'unknown',
    control: 'json',
    made: '{ n }',
    typed: `'{ "size": 3 }'`,
    posted: '{ size: 3 }',
    bad: "'{'",
    isLarge: true,
  },
  binary: {
    type: 'Buffer',
    control: 'file',
    made: `Buffer.from(\`File \${n}\`)`,
    typed: "new File(['hello'], 'hello.txt')",
    posted: "'aGVsbG8='",
    saved: "Buffer.from('hello')",
    bad: "'no file'",
    isLarge: true,
  },
  uuid: {
    type: 'string',
    control: 'text',
    made: 'crypto.randomUUID()',
    typed: "'0b9f6c1e-5d3a-4c2b-8e7f-1a2b3c4d5e6f'",
    bad: "'no uuid'",
  },
  enum: { type: 'VALUES', control: 'select', made: 'VALUE', typed: 'VALUE', bad: "'x'.repeat(256)" },
  references: { type: 'number', control: 'select', made: 'PARENT', typed: 'PARENT', bad: '0' },
} satisfies Record<string, ColumnType>;

export type TypeName = keyof typeof COLUMN_TYPES;
