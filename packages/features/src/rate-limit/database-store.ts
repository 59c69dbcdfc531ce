import { setImmediate as nextTurn } from 'node:timers/promises';
import { currentApp } from 'fastr';
import { dialect, lte, Model, oneOf, transaction } from 'fastr/record';
import type { Count, CountStore } from './shared-counts.ts';

class CountRow extends Model {
  static {
    this.tableName = 'fastr_rate_limits';
  }

  declare id: string;
  declare hits: number;
  declare endsAt: number;
}

const INSERT = 'insert into fastr_rate_limits (id, hits, ends_at) values (?, 1, ?)';
// MySQL assigns from left to right, so `hits` must come before `ends_at`. An end that is more than a window away is
// from a clock that ran ahead, and is brought forward.
const ADD_OR_RESTART = `hits = case when fastr_rate_limits.ends_at > ? then fastr_rate_limits.hits + 1 else 1 end,
  ends_at = case when fastr_rate_limits.ends_at between ? and ? then fastr_rate_limits.ends_at else ? end`;
const COUNT = 'hits, ends_at as "endsAt"';

export const databaseStore: CountStore = {
  // Outside the caller's transaction, whose rollback must not take back an attempt.
  hit: (key, windowMs) => currentApp().run('A rate limit', () => hit(key, windowMs)),

  /** It reads every row. An index of `ends_at` would slow each hit, and on MySQL could deadlock with one. */
  async prune(signal) {
    for await (const rows of CountRow.all().batches()) {
      const now = Date.now();
      const ended = rows.filter(({ endsAt }) => endsAt <= now).map(({ id }) => id);
      // One may have started again meanwhile.
      if (ended.length > 0) await CountRow.where({ id: oneOf(ended), endsAt: lte(now) }).deleteAll();
      await nextTurn(undefined, { signal });
    }
  },
};

async function hit(key: string, windowMs: number): Promise<Count> {
  const now = Date.now();
  const end = now + windowMs;
  const values = [key, end, now, now + 1, end, end];
  const [row] = await (dialect() === 'mysql'
    ? transaction(async () => {
        await Model.query(`${INSERT} on duplicate key update ${ADD_OR_RESTART}`, values);
        return Model.query(`select ${COUNT} from fastr_rate_limits where id = ?`, [key]);
      })
    : Model.query(`${INSERT} on conflict (id) do update set ${ADD_OR_RESTART} returning ${COUNT}`, values));
  return { hits: Number(row?.hits), leftMs: Number(row?.endsAt) - Date.now() };
}
