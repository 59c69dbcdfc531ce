import type { inspectorTab } from 'fastr/plugins';
import type { Mailbox } from './address.ts';
import { currentMailer } from './mailer.ts';
import { recipientsOf } from './message.ts';

const LINK = /(https?:\/\/[^\s<>"]*[^\s<>".,;:!?)])/;

export const mailTab: Parameters<typeof inspectorTab>[0] = {
  name: 'Mail',

  render(_app, { query }, html) {
    const all = currentMailer('The inspector').kept.toReversed();
    const chosen = all.find(({ message }) => message.messageId === query.mail) ?? all[0];
    if (!chosen)
      return html`<p class="card empty">No mail yet. Development sends none, and shows it here.</p>`;

    const { from, to, cc, bcc, replyTo, subject, text, attachments } = chosen.message;
    const facts = Object.entries({
      From: listOf([from]),
      To: listOf(to),
      Cc: listOf(cc),
      Bcc: listOf(bcc),
      'Reply to': listOf(replyTo),
      Attached: attachments
        .map(({ name, content }) => `${name} (${Buffer.byteLength(content, 'base64')} bytes)`)
        .join(', '),
    });
    const page = chosen.message.html && `${chosen.message.html}<base target="_blank">`;
    const linked = text
      ?.split(LINK)
      .map((piece, at) => (at % 2 === 0 ? piece : html`<a href="${piece}">${piece}</a>`));
    const items = all.map(
      (
        kept,
      ) => html`<a href="?tab=mail&amp;mail=${encodeURIComponent(kept.message.messageId)}" aria-current="${kept === chosen}">
<span></span><code>${kept.message.subject}</code><small>${kept.at.toTimeString().slice(0, 8)}</small>
<small class="under">${recipientsOf(kept.message).join(', ')}</small></a>`,
    );
    return html`<div class="split"><section><h2>${subject}</h2>
<dl>${facts.map(([name, value]) => value !== '' && html`<div><dt>${name}</dt><dd>${value}</dd></div>`)}</dl>
${page && html`<iframe class="card" title="The mail in HTML" sandbox="allow-popups allow-popups-to-escape-sandbox" srcdoc="${page}"></iframe>`}
${linked && html`<pre class="card">${linked}</pre>`}
</section><nav class="card list" aria-label="Recent mail">${items}</nav></div>`;
  },
};

function listOf(mailboxes: readonly Mailbox[]): string {
  return mailboxes.map(({ name, address }) => (name ? `${name} <${address}>` : address)).join(', ');
}
