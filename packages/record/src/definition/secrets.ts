// A secret stays out of a record's JSON and a page's cursor, as what the model lists in `hidden` does.
import { snakeCase } from '#common';
import { attributeName } from '../support/names.ts';
import type { ColumnType, Kind } from '../values/column-type.ts';
import { definitionOf, type ModelClass } from './definition.ts';

const SECRETS = [
  'password|passwd|passphrase|secret|token|otp',
  '(api|access|secret|private|signing|encryption|master|session|recovery|totp|otp)_?key',
  '(totp|hotp|otp|mfa|2fa|two_factor)_(seed|code)',
  '(recovery|backup|reset|verification|unlock|login)_code',
  '(recovery|seed)_phrase',
  '(api|oauth)_credential',
].join('|');
const FORM = 'hash|digest|salt|encrypted|ciphertext';
const SECRET_NAME = new RegExp(`(password|secret).*_(${FORM})$|(^|_)(${SECRETS})s?(_(${FORM})(e?s)?)?$`);
const NEVER_SECRET: readonly Kind[] = ['integer', 'float', 'decimal', 'boolean', 'date', 'datetime'];

/** Whether a column or a field of that name is a secret, if it can hold one. */
export function isSecretName(name: string): boolean {
  return SECRET_NAME.test(snakeCase(name));
}

export function isSecretColumn(model: ModelClass, attribute: string, type: ColumnType): boolean {
  const { kind, choices } = type.element ?? type;
  return !choices && !NEVER_SECRET.includes(kind) && isNamedAsSecret(model, attribute);
}

/** For a record that is not saved, whose table may not have been read. */
export function isSecretValue(model: ModelClass, attribute: string, value: unknown): boolean {
  const isPlain = ['number', 'bigint', 'boolean'].includes(typeof value) || value instanceof Date;
  return !isPlain && isNamedAsSecret(model, attribute);
}

function isNamedAsSecret(model: ModelClass, attribute: string): boolean {
  const isShown = (name: string): boolean => name === attribute || attributeName(name) === attribute;
  return isSecretName(attribute) && !definitionOf(model).shownColumns.some(isShown);
}
