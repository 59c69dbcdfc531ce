import type { HttpRequest } from 'fastr';
import { type Condition, contains, type Model, type Query } from 'fastr/record';
import { paginate } from '../pagination.ts';

const MOST_WORDS = 10;
const LONGEST_WORD = 200;

/** Where a list stands. Links and forms pass it on, so that a visitor comes back to the same place. */
export type ListParams = { q?: string; sort?: string; page?: string };

export type Column<M> = keyof Condition<M> & string;
export type Order<M> = Parameters<Query<M>['order']>[0];

interface ListOptions<M> {
  /** The columns that `q` looks in. */
  search?: Column<M>[];
  /** The columns that `sort` may name: `title`, or `-title` for the reverse. */
  sort?: Column<M>[];
  /** The order without `sort`, and of its ties. */
  order: Order<M>;
}

export function listParamsOf({ query }: HttpRequest): ListParams {
  const textOf = (value: unknown) => (typeof value === 'string' && value.trim()) || undefined;
  return { q: textOf(query.q), sort: textOf(query.sort), page: textOf(query.page) };
}

/** One page of `records`, searched and sorted as the visitor asks. */
export function list<M extends Model>(records: Query<M>, params: ListParams, options: ListOptions<NoInfer<M>>) {
  const { q = '', sort, page } = params;
  const column = options.sort?.find((name) => sort === name || sort === `-${name}`);
  const sorted = column ? records.order({ [column]: sort === column ? 'asc' : 'desc' } as Order<M>) : records;
  return paginate(search(sorted, options.search ?? [], q).order(options.order), page);
}

/** The records that have each word of `text` in one of `columns`. */
export function search<M extends Model>(records: Query<M>, columns: string[], text: string) {
  const words = columns.length > 0 ? (text.match(/\S+/g) ?? []).slice(0, MOST_WORDS) : [];
  return words.reduce((found, word) => {
    const spellings = [...casesOf(word.slice(0, LONGEST_WORD))];
    const conditions = columns.flatMap((column) => spellings.map((spelling) => ({ [column]: contains(spelling) })));
    return found.whereAny(conditions as Condition<M>[]);
  }, records);
}

/** `contains` ignores the case of ASCII letters alone, and émile should find Émile. */
function casesOf(word: string) {
  if (!/\P{ASCII}/u.test(word)) return [word];
  const lower = word.toLowerCase();
  return new Set([word, lower, word.toUpperCase(), lower.replace(/^./u, (letter) => letter.toUpperCase())]);
}
