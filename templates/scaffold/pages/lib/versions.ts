// Each field of an edit form has a hidden version: a digest of the text that it showed, and one of the value that was
// stored. The first tells whether the visitor has changed the field, and the second whether someone else has.
import { createHash } from 'node:crypto';
import { type Control, textOf } from './controls.ts';

/** It shows nothing, and has no second digest, against which a reader could test guesses. */
export const SECRET_VERSION = digestOfText('');

export function versionOf(stored: unknown, control: Control) {
  // A file input shows nothing, so whatever it sends is a change.
  const shown = control === 'file' ? '' : digestOfText(textOf(stored, control));
  return `${shown}.${digestOf(stored)}`;
}

export function isAsShown(version: string | undefined, typed: unknown) {
  return typeof typed === 'string' && version?.split('.')[0] === digestOfText(typed);
}

/** A secret, or a request with no version, such as a script's, overwrites whatever is there. */
export function isAsStored(version: string | undefined, stored: unknown) {
  const digest = version?.split('.')[1];
  return digest === undefined || digest === digestOf(stored);
}

export function digestOf(value: unknown) {
  const content = value instanceof Uint8Array ? value : JSON.stringify(value ?? null);
  return createHash('sha256').update(content).digest('base64url').slice(0, 22);
}

/** Line ends and a leading byte order mark do not come back from a browser as they were. */
function digestOfText(text: string) {
  return digestOf(text.replace(/\r\n?/g, '\n').replace(/^\uFEFF+/, ''));
}
