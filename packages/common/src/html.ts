const NEEDS_ESCAPE = /[&<>"']/;

/** Escapes as EJS does, to the letter. Scanning by hand is several times faster than `replace`. */
export function escapeHtml(value: unknown): string {
  if (value === undefined || value === null) return '';
  if (typeof value === 'number') return `${value}`;
  const text = typeof value === 'string' ? value : String(value);
  return NEEDS_ESCAPE.test(text) ? withEntities(text) : text;
}

function withEntities(text: string): string {
  let escaped = '';
  let copied = 0;
  for (let index = 0; index < text.length; index++) {
    const entity = entityOf(text.charCodeAt(index));
    if (entity === undefined) continue;
    escaped += text.slice(copied, index) + entity;
    copied = index + 1;
  }
  return escaped + text.slice(copied);
}

function entityOf(code: number): string | undefined {
  switch (code) {
    case 34:
      return '&#34;';
    case 38:
      return '&amp;';
    case 39:
      return '&#39;';
    case 60:
      return '&lt;';
    case 62:
      return '&gt;';
    default:
      return undefined;
  }
}
