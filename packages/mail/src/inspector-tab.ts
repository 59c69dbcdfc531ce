import type { inspectorTab } from 'fastr/plugins';
import type { Mailbox } from './address.ts';
import { recipientsOf } from './message.ts';
import { readPreviews } from './previews.ts';

const LINK = /(https?:\/\/[^\s<>"]*[^\s<>".,;:!?)])/;

export const mailTab: Parameters<typeof inspectorTab>[0] = {
  name: 'Mail',

  async render({ config }, { query }, html) {
    const all = await readPreviews(config.root);
    const chosen = all.find(({ id }) => id === query.mail) ?? all[0];
    if (!chosen)
      return html`<p class="card empty">No mail yet. Development sends none, and shows it here.</p>`;

    const { from, to, cc, bcc, replyTo, subject, text } = chosen.message;
    const facts = Object.entries({
      From: listOf([from]),
      To: listOf(to),
      Cc: listOf(cc),
      Bcc: listOf(bcc),
      'Reply to': listOf(replyTo),
      Attached: chosen.attached.map(({ name, size }) => `${name} (${size} bytes)`).join(', '),
    });
    const page = chosen.message.html && `${chosen.message.html}<base target="_blank">`;
    const linked = text
      ?.split(LINK)
      .map((piece, at) => (at % 2 === 0 ? piece : html`<a href="${piece}">${piece}</a>`));
    const items = all.map(
      (
        kept,
      ) => html`<a href="?tab=mail&amp;mail=${encodeURIComponent(kept.id)}" aria-current="${kept === chosen}">
<span></span><code>${kept.message.subject}</code><small>${timeOf(new Date(kept.at))}</small>
<small class="under">${recipientsOf(kept.message).join(', ')}</small></a>`,
    );
    return html`<div class="split"><section><h2>${subject}</h2>
<dl>${facts.map(([name, value]) => value !== '' && html`<div><dt>${name}</dt><dd>${value}</dd></div>`)}</dl>
${page && html`<iframe class="card" title="The mail in HTML" sandbox="allow-popups allow-popups-to-escape-sandbox" srcdoc="${page}"></iframe>`}
${linked && html`<pre class="card">${linked}</pre>`}
</section><nav class="card list" aria-label="Recent mail">${items}</nav></div>`;
  },
};

function timeOf(at: Date): string {
  const [day = '', time = ''] = at.toLocaleString('sv').split(' ');
  return at.toDateString() === new Date().toDateString() ? time : day;
}

function listOf(mailboxes: readonly Mailbox[]): string {
  return mailboxes.map(({ name, address }) => (name ? `${name} <${address}>` : address)).join(', ');
}
