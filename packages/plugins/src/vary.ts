import type { OpenReply } from 'fastr';

/** Adds to a reply's Vary header, and keeps the names that are there. */
export function addVary(headers: OpenReply[1], names: string): void {
  if (headers.vary === undefined) {
    headers.vary = names;
    return;
  }
  const all = `${headers.vary},${names}`.split(',').map((name) => name.trim());
  const unique = new Map(all.filter(Boolean).map((name) => [name.toLowerCase(), name]));
  headers.vary = unique.has('*') ? '*' : [...unique.values()].join(', ');
}
