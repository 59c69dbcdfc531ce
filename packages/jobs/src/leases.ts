// Who holds a running job: when its worker may still commit, and when another may take it over.
import { FastrError } from 'fastr';
import { dialect, Model } from 'fastr/record';
import { urgently } from '#record';
import { type Claim, renewLeases } from './rows.ts';

const GRACE_MS = 2000;
const POSTGRES_STATE = `select txid_current_if_assigned() is not null as "hasWritten",
  current_setting('transaction_isolation') = 'read committed' as "seesRenewals"`;

/** Called last in a job's transaction. It renews the lease, and says whether the job is still this worker's. */
export async function confirmLease(claim: Claim): Promise<boolean> {
  const renew = async (): Promise<boolean> => (await renewLeases([claim])) === 1;
  if (dialect() === 'sqlite') return await renew();
  if (dialect() === 'postgres') {
    const [state] = await Model.query(POSTGRES_STATE);
    // It may be read-only, and has nothing to lose.
    if (!state?.hasWritten) return true;
    // Inside where that works, since a pooler may have no second session to give.
    if (state.seesRenewals) return await renew();
  }
  // Under a snapshot, PostgreSQL and newer MariaDB refuse to write a row that was renewed since it was taken.
  return await urgently(renew);
}

/**
 * Leases also lapse when nobody can renew them: in an outage, behind SQLite's write lock, or when the clock jumps. So
 * one is taken over only if it had lapsed before a write that succeeded, and its worker has had a while since.
 */
export class Takeovers {
  #lapsedBy = 0;
  #write: { readonly beganAt: number; readonly countsFrom: number } | undefined;

  /** Leases that had ended by this time of day may be taken. */
  get lapsedBy(): number {
    if (this.#write && performance.now() >= this.#write.countsFrom) {
      this.#lapsedBy = this.#write.beganAt;
      this.#write = undefined;
    }
    return this.#lapsedBy;
  }

  noteWrite(beganAt: number): void {
    this.#write ??= { beganAt, countsFrom: performance.now() + GRACE_MS };
  }
}

export function jobLost(name: string): FastrError {
  return new FastrError(
    'FASTR_JOB_LOST',
    `The process that ran the job ${name} died, or was blocked for 20 s.`,
    'If this repeats, the job may be the cause: look at its memory, and move long synchronous work to a task.',
  );
}
