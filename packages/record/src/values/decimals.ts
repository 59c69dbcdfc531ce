export interface Decimal {
  readonly sign: '' | '-';
  /** With no leading zeros. */
  readonly whole: string;
  /** With no trailing zeros. */
  readonly fraction: string;
}

const LONGEST = 1000;

/** Reads digits with an optional point and exponent, exactly. */
export function parseDecimal(text: string): Decimal | undefined {
  const match = text.length <= LONGEST && /^([+-]?)(\d*)(?:\.(\d*))?(?:e([+-]?\d{1,3}))?$/i.exec(text);
  if (!match) return undefined;
  const [, sign, before = '', after = '', exponent = '0'] = match;
  if (before + after === '') return undefined;
  const point = before.length + Number(exponent);
  const digits = ('0'.repeat(Math.max(0, -point)) + before + after).padEnd(point, '0');
  const whole = digits.slice(0, Math.max(0, point)).replace(/^0+/, '');
  const fraction = digits.slice(Math.max(0, point)).replace(/0+$/, '');
  return { sign: sign === '-' && whole + fraction !== '' ? '-' : '', whole, fraction };
}

/** Pads to `scale` digits after the point, and never cuts. */
export function formatDecimal({ sign, whole, fraction }: Decimal, scale = 0): string {
  const after = fraction.padEnd(scale, '0');
  return `${sign}${whole || '0'}${after && `.${after}`}`;
}

const KEY_DIGITS = 65;
const KEY_OFFSET = 2n * 10n ** BigInt(2 * KEY_DIGITS);

/** A string that sorts as the decimal does. */
export function decimalSortKey(value: unknown): string | null {
  const decimal = value === null ? undefined : parseDecimal(String(value));
  if (!decimal) return null;
  const fraction = decimal.fraction.slice(0, KEY_DIGITS).padEnd(KEY_DIGITS, '0');
  return String(KEY_OFFSET + BigInt(decimal.sign + decimal.whole + fraction));
}
