import { badValue, checkOptions } from '#common';
import type { FinishOptions } from './transports/transport.ts';

export const GOING_AWAY: FinishOptions = { code: 1001 };
export const OVERLOADED: FinishOptions = { code: 1013, reason: 'The server is busy.' };
export const FAILED: FinishOptions = { code: 1011 };

// A close frame holds 125 bytes, and the code takes two.
const LONGEST_REASON = 123;

/** On every transport, so that a mistake shows whichever one the client chose. */
export function checkFinishOptions(options: FinishOptions): void {
  checkOptions('finish', options, ['code', 'reason']);
  const { code = 1000, reason = '' } = options;
  const isStandard = (code >= 1000 && code <= 1003) || (code >= 1007 && code <= 1014);
  if (!Number.isInteger(code) || !(isStandard || (code >= 3000 && code <= 4999))) {
    throw badValue("finish's code", code, 'one that a server may send, such as 1008, or 4000 to 4999');
  }
  if (typeof reason !== 'string' || Buffer.byteLength(reason) > LONGEST_REASON) {
    throw badValue("finish's reason", reason, `a string of at most ${LONGEST_REASON} bytes`);
  }
}
