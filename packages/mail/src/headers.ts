// A mail's further headers. Most are text, and those to which RFC 5322 gives a grammar are held to it.
import { badMail, mailboxOf } from './address.ts';

const NAME = /^[!-9;-~]{1,76}$/;
const OWN =
  /^(to|cc|bcc|from|reply-to|subject|mime-version|content-(type|transfer-encoding|disposition|id))$/;
const ATOMS = /[\w!#$%&'*+/=?^`{|}~-]+(?:\.[\w!#$%&'*+/=?^`{|}~-]+)*/.source;
const MESSAGE_ID = new RegExp(`^(?=.{1,700}$)${ATOMS}@(?:${ATOMS}|\\[[!-Z^-~]*\\])$`);

/** Those with a grammar come back under their names in lower case. `domain` completes an id that has none. */
export function headersOf(
  headers: Readonly<Record<string, unknown>>,
  domain: string,
): Record<string, string> {
  const checked = Object.entries(headers).map(([name, value]) => {
    const key = name.toLowerCase();
    if (!NAME.test(name) || OWN.test(key)) {
      const fix =
        "Use a name such as 'List-Unsubscribe'. Addresses and the subject have fields of their own.";
      throw badMail('header', name, fix);
    }
    const refuse = (fix: string): never => {
      throw badMail(`header ${name}`, value, fix);
    };
    if (typeof value !== 'string' || /\p{Cc}/u.test(value)) return refuse('Use one line of text.');

    if (key === 'sender') {
      mailboxOf('header Sender', value);
      return [key, value];
    }
    if (key === 'date') {
      const date = new Date(value);
      if (!(date.getUTCFullYear() >= 1900)) refuse('Use date.toUTCString().');
      return [key, date.toUTCString().replace('GMT', '+0000')];
    }
    if (!['message-id', 'in-reply-to', 'references'].includes(key)) return [name, value];
    const ids = (value.match(/[^\s<>,]+/g) ?? []).map((id) => (id.includes('@') ? id : `${id}@${domain}`));
    if (!ids.every((id) => MESSAGE_ID.test(id)) || (key === 'message-id' && ids.length !== 1))
      refuse("Write an id as '<order-7@example.com>'.");
    return [key, ids.map((id) => `<${id}>`).join(' ')];
  });
  return Object.fromEntries(checked);
}
