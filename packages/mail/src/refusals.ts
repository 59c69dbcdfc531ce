import { FastrError } from 'fastr';

/** What nodemailer says of a failure. */
export interface SmtpError extends Error {
  readonly code?: string;
  readonly responseCode?: number;
  readonly response?: string;
  readonly recipient?: string;
  readonly rejectedErrors?: SmtpError[];
}

// "Log in first", or "start TLS first".
const NOT_LOGGED_IN = 530;

/** Whether the server has said no for good. A failure of login or TLS is the app's to mend, so it is worth a retry. */
export function isPermanent(error: unknown): boolean {
  const { code, responseCode = 0 } = Object(error) as SmtpError;
  return (
    (code === 'EENVELOPE' || code === 'EMESSAGE') && responseCode >= 500 && responseCode !== NOT_LOGGED_IN
  );
}

export function refused(refusals: readonly SmtpError[], fix: string): FastrError {
  const reasons = refusals.map(({ recipient, response }) => `${recipient} (${response})`).join(', ');
  return new FastrError('FASTR_MAIL_REFUSED', `The mail server refused ${reasons}.`, fix, {
    cause: refusals[0],
  });
}
