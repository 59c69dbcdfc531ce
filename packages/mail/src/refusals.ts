import { FastrError } from 'fastr';

/** What nodemailer says of a failure. */
export interface SmtpError {
  readonly code?: string;
  readonly command?: string;
  readonly responseCode?: number;
  readonly response?: string;
  readonly rejectedErrors?: Refusal[];
}

export interface Refusal extends SmtpError {
  readonly recipient: string;
}

// "Log in first", or "start TLS first".
const NOT_LOGGED_IN = 530;

/** Whether the server has said no for good. A failure of login or TLS is the app's to mend, so it is worth a retry. */
export function isPermanent(error: unknown): boolean {
  if (error instanceof FastrError) return error.code === 'FASTR_MAIL_REFUSED' && isPermanent(error.cause);
  const failure = Object(error) as SmtpError;
  const { code, responseCode = 0 } = failure;
  if (responseCode < 500 || responseCode === NOT_LOGGED_IN || mayBeOneTooMany(failure)) return false;
  return code === 'EENVELOPE' || code === 'EMESSAGE';
}

/** Servers say "too many recipients" with either code (RFC 5321 §4.5.3.1.10). */
export function mayBeOneTooMany({ command, responseCode }: SmtpError): boolean {
  return command === 'RCPT TO' && (responseCode === 452 || responseCode === 552);
}

/** It is permanent only if they all are. */
export function refused(refusals: readonly Refusal[], fix: string): FastrError {
  const reasons = refusals.map(({ recipient, response }) => `${recipient} (${response})`).join(', ');
  return new FastrError('FASTR_MAIL_REFUSED', `The mail server refused ${reasons}.`, fix, {
    cause: refusals.find((refusal) => !isPermanent(refusal)) ?? refusals[0],
  });
}
