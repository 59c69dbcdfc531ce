interface Pageable<T> {
  count(): PromiseLike<number>;
  limit(size: number): { offset(start: number): PromiseLike<T[]> };
}

/** One page of an ordered query. A page that is out of range, or no number, gives the nearest one. */
export async function paginate<T>(query: Pageable<T>, wanted: unknown, size = 20) {
  const total = await query.count();
  const pages = Math.max(1, Math.ceil(total / size));
  const number = typeof wanted === 'string' || typeof wanted === 'number' ? Math.trunc(Number(wanted)) : 1;
  const page = Math.min(Math.max(number || 1, 1), pages);
  const records = await query.limit(size).offset((page - 1) * size);
  return { records, page, pages, total };
}
