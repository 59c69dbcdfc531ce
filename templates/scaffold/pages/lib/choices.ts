import type { Condition, Query } from 'fastr/record';
import { type Order, search } from './list.ts';
import type { Saved } from './once.ts';

const MOST_OPTIONS = 200;

export interface Choices {
  options: { value: string; label: string }[];
  /** For a select that cannot list every record, and so has a search box. */
  finder?: { text: string; summary: string };
}

/** The values of an enum, and the stored one even if it is no longer among them. */
export function choicesFrom(values: readonly string[], stored: string): Choices {
  const all = values.length > 0 && stored !== '' ? new Set([...values, stored]) : values;
  return { options: Array.from(all, (value) => ({ value, label: value })) };
}

/** The `chosen` ids, and the first records that have the `wanted` text as their id or in their column `name`. */
export async function choicesAmong<M extends Saved>(
  records: Query<M>,
  name: string | undefined,
  wanted: string,
  chosen: unknown[],
): Promise<Choices> {
  const text = wanted.trim();
  const columns = name ? [name] : [];
  // However many names contain a short one, the record with just that name comes first.
  const exact = records.whereAny(['id', ...columns].map((column) => ({ [column]: text }) as Condition<M>));
  const similar = name || !text ? search(records, columns, text) : exact;
  const found = labelsOf([
    ...(text ? await exact.limit(MOST_OPTIONS) : []),
    ...(await similar.order((name ?? 'id') as Order<M>).limit(MOST_OPTIONS)),
  ]);
  const kept = labelsOf(await Promise.all(chosen.map((id) => records.find(id))));
  const options = optionsOf([...[...kept].filter(([id]) => !found.has(id)), ...found]);

  const count = await similar.count();
  if (count > MOST_OPTIONS) {
    return { options, finder: { text, summary: `The list has ${found.size} of ${count}. Search for any other.` } };
  }
  return { options, finder: text ? { text, summary: `${found.size} found for “${text}”.` } : undefined };
}

function labelsOf(records: (Saved | null)[]) {
  return new Map(records.filter((record) => record !== null).map((record) => [String(record.id), String(record)]));
}

/** Namesakes are told apart by their ids. */
function optionsOf(labels: [id: string, label: string][]) {
  const isShared = (label: string) => labels.filter(([, other]) => other === label).length > 1;
  return labels.map(([value, label]) => ({ value, label: isShared(label) ? `${label} (${value})` : label }));
}
