import { Transaction } from '../connection/transaction.ts';
import { UniqueViolation } from '../support/errors.ts';
import { givenIn } from './changes.ts';
import { fixedValues } from './fixed-values.ts';
import { build, save } from './persistence.ts';
import type { Plan } from './plan.ts';
import { first } from './reads.ts';
import { stateOf } from './state.ts';
import { runnerFor } from './table.ts';

export async function firstOrCreate(plan: Plan, values: unknown): Promise<object> {
  const given = Object.fromEntries(givenIn(values));
  const found = await first(plan);
  if (found) return found;
  const runner = runnerFor(plan.model);
  const record = build(plan.model, { ...given, ...fixedValues(plan) });
  try {
    // Without a savepoint, losing the race would doom the caller's transaction.
    await (runner instanceof Transaction ? runner.nest(() => save(record)) : save(record));
  } catch (error) {
    const isRefused = error instanceof UniqueViolation && !stateOf(record).row;
    const winner = isRefused && (await first(plan));
    if (winner) return winner;
    throw error;
  }
  return (plan.includes.length + plan.counts.length > 0 && (await first(plan))) || record;
}
