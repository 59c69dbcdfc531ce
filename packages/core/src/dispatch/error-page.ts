import { escapeHtml } from '#common';
import { nonceAttribute } from '../handler/csp-nonce.ts';

/** An error as RFC 9457 lays it out. */
export interface Problem {
  type: 'about:blank';
  title: string;
  status: number;
  requestId: string;
  detail?: string;
  errors?: Record<string, string[]>;
  /** In development only. */
  stack?: string;
}

const STYLE = `
  :root { color-scheme: light dark; font: 1rem/1.5 system-ui, sans-serif; }
  main { max-width: 40rem; margin: 18vh auto 2rem; padding: 0 1.5rem; overflow-wrap: anywhere; }
  h1 { margin: 0 0 0.5rem; font-size: 1.75rem; }
  h1 span, small { opacity: 0.65; font-weight: normal; }`;

/** The page for an error that the app has no view for. */
export function errorPage({ status, title, detail, errors = {}, requestId }: Problem): string {
  const items = Object.entries(errors).flatMap(([name, messages]) =>
    messages.map((message) => `<li>${escapeHtml(name ? `${name}: ${message}` : message)}</li>`),
  );
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${status} ${escapeHtml(title)}</title>
<style${nonceAttribute()}>${STYLE}</style>
<main>
  <h1><span>${status}</span> ${escapeHtml(title)}</h1>
  <p>${escapeHtml(detail ?? 'Something went wrong on our side.')}</p>
  ${items.length > 0 ? `<ul>${items.join('')}</ul>` : ''}
  <small>Request ${requestId}</small>
</main>
</html>
`;
}
