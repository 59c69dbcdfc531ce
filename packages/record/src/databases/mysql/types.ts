import { type ColumnType, type Repertoire, typeNamed } from '../../values/column-type.ts';
import type { ColumnInfo, Send } from '../database.ts';

// MySQL compares text that is no time as midnight.
const TIME = {
  pattern: /^-?((\d\d? )?([0-7]?\d?\d|8[0-2]\d|83[0-8]):[0-5]?\d(:[0-5]?\d)?|\d{1,7})(\.\d+)?$/,
  demand: "must be a time, such as '10:30:00'",
};

const RESHAPED = /^(float|double\(|char|binary|enum|set|year)|zerofill$/;

/** `declared` is as `information_schema` writes it. */
export function mysqlType(declared: string, repertoire?: Repertoire): Pick<ColumnInfo, 'type'> {
  const bits = Number(/^bit\((\d+)\)/.exec(declared)?.[1]);
  if (!bits)
    return {
      type: { ...scalarType(declared), repertoire, isReshaped: RESHAPED.test(declared) || undefined },
    };
  const storage = { kind: 'bits', bits } as const;
  return { type: bits === 1 ? { kind: 'boolean', storage } : storage };
}

function scalarType(declared: string): ColumnType {
  if (/^year\b/.test(declared)) return { kind: 'integer', bits: 16, isUnsigned: true };
  if (/^time\b/.test(declared)) return { kind: 'other', format: TIME, operandAs: 'time(6)' };
  if (/^float\b/.test(declared)) return { kind: 'float', bits: 32 };
  const type = typeNamed(declared);
  if (/^(enum|set)\(/.test(declared)) return { ...type, rankOf: rankingOf(declared) };
  if (type.kind === 'boolean') return { ...type, bits: 8, isUnsigned: declared.includes('unsigned') };
  return type.kind === 'datetime' ? { ...type, scale: type.scale ?? 0 } : type;
}

/** An enum counts its labels from 1, and a set has a bit for each. */
function rankingOf(declared: string): (stored: string) => bigint {
  const labels = Array.from(declared.matchAll(/'((?:[^']|'')*)'/g), ([, label = '']) =>
    label.replace(/(['\\])\1/g, '$1'),
  );
  if (declared.startsWith('enum')) return (stored) => BigInt(labels.indexOf(stored) + 1);
  return (stored) =>
    stored.split(',').reduce((bits, label) => bits | (1n << BigInt(labels.indexOf(label))), 0n);
}

const PLANE = 0x10000;

/**
 * Asks the server which characters survive a trip through a character set, since it refuses to compare a column with
 * any other. Past the first plane a set has all characters or none, so one stands for the rest.
 */
export async function readRepertoire(send: Send, name: string): Promise<Repertoire> {
  const codes = Array.from({ length: PLANE + 1 }, (_, code) => code);
  const all = codes.map((code) => (code >= 0xd800 && code < 0xe000 ? '?' : String.fromCodePoint(code)));
  // MySQL refuses to convert a bare parameter with any loss.
  const sql = `select convert(convert(convert(unhex(?) using utf8mb4) using ${name}) using utf8mb4)`;
  const { rows } = await send(sql, [Buffer.from(all.join('')).toString('hex')]);
  const survivors = Array.from(String(rows[0]?.[0]));
  const isHeld = Uint8Array.from(all, (character, code) => Number(survivors[code] === character));
  return {
    name,
    holds(text) {
      for (const character of text) if (!isHeld[Math.min(character.codePointAt(0) ?? 0, PLANE)]) return false;
      return true;
    },
  };
}
