import { domainToASCII } from 'node:url';
import { inspect } from 'node:util';
import { FastrError } from 'fastr';

/** One mailbox: `'ada@example.com'`, `'Ada <ada@example.com>'` or `{ name, address }`. */
export type Address = string | { name?: string | null | undefined; address: string };

export interface Mailbox {
  readonly name: string;
  readonly address: string;
}

// Stricter than RFC 5322, whose lists, groups and comments are how one field of a form becomes several recipients.
const BARE = /^([^\p{Cc}\p{Cs}\s@,;:<>()[\]"\\]{1,64})@((?:[\w.-]|[^\p{ASCII}\s]){1,255})$/u;
const DOMAIN = /^[\w-]+(\.[\w-]+)*$/;
// These come along when an address is copied. Only a joiner within another script is a part of its spelling.
const INVISIBLE = /(?!(?<=\P{ASCII})[\u200c\u200d]\P{ASCII})\p{Default_Ignorable_Code_Point}/gu;
const NAMED = /^(?:"([^"\\]*)" *|([^"@,;<>]*))<([^<>]*)>$/;
const LINE_BREAK = /[\p{Cc}\u2028\u2029]/u;

export function badMail(what: string, value: unknown, fix: string): FastrError {
  const shown = inspect(value, { depth: 1, maxStringLength: 80, breakLength: Infinity });
  return new FastrError('FASTR_BAD_MAIL', `A mail's ${what} cannot be ${shown}.`, fix);
}

export function mailboxOf(field: string, given: unknown): Mailbox {
  const { name, address } = typeof given === 'string' ? split(given) : Object(given);
  if ([given, name, address].some((text) => typeof text === 'string' && LINE_BREAK.test(text))) {
    throw badMail(field, given, 'It has a line break or another control character: take that out.');
  }
  const bare = typeof address === 'string' ? address.replace(INVISIBLE, '').trim().replace(/\.$/, '') : '';
  if (!isValid(bare) || typeof (name ?? '') !== 'string') {
    throw badMail(
      field,
      given,
      "Give one mailbox, as 'ada@example.com' or { name, address }, and several in an array.",
    );
  }
  return { name: (name ?? '').trim(), address: bare };
}

export function mailboxesOf(field: string, given: unknown): Mailbox[] {
  return [given ?? []].flat().map((one) => mailboxOf(field, one));
}

/** In lower case and, if it can be, in Punycode. */
export function domainOf(address: string): string {
  const domain = address.slice(address.lastIndexOf('@') + 1);
  return domainToASCII(domain) || domain.toLowerCase();
}

/** The lengths are those of RFC 5321 §4.5.3.1. */
function isValid(address: string): boolean {
  const [, local] = BARE.exec(address) ?? [];
  if (local === undefined) return false;
  const [length, domain] = [Buffer.byteLength(local), domainOf(address)];
  return length <= 64 && length + domain.length < 254 && DOMAIN.test(domain);
}

function split(text: string): Mailbox {
  const [, quoted, plain = '', address = text] = NAMED.exec(text.replace(/>[\s\p{Cf}]+$/u, '>').trim()) ?? [];
  return { name: quoted ?? plain, address };
}
