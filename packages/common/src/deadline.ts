/** Rejects if `work` has not answered in time. The work itself goes on. */
export function withDeadline<T>(ms: number, work: () => Promise<T>): Promise<T> {
  let timer: NodeJS.Timeout;
  return new Promise<T>((resolve, reject) => {
    const giveUp = (): void => reject(new Error(`There was no answer within ${ms / 1000} s.`));
    // If it is this process that was held up, the answer is waiting, and is read first.
    timer = setTimeout(() => setImmediate(giveUp), ms);
    Promise.resolve(work()).then(resolve, reject);
  }).finally(() => clearTimeout(timer));
}
