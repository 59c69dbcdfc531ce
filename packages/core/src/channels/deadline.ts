import { LSpace } from 'fastr/lspace';

/** Calls a backend, outside any request's scope. Rejects with no reason if it has not answered in time. */
export function within<T>(milliseconds: number, call: () => Promise<T>): Promise<T> {
  let timer: NodeJS.Timeout;
  return new Promise<T>((resolve, reject) => {
    timer = setTimeout(reject, milliseconds);
    Promise.resolve(LSpace.clean(call)).then(resolve, reject);
  }).finally(() => clearTimeout(timer));
}
