import type { Command } from 'commander';
import { FastrError } from '#common';

export interface AddressFlags {
  port?: string;
  host?: string;
}

export function withAddressFlags(command: Command, defaultHost: string): Command {
  return command
    .option('-p, --port <port>', 'the port; 0 picks a free one (default: PORT, else 3000)')
    .option('--host <host>', `the address to listen on (default: ${defaultHost})`);
}

/** Call it once `.env` has been read, which may set PORT. */
export function portOf({ port = process.env.PORT || '3000' }: AddressFlags): number {
  if (/^\d{1,5}$/.test(port) && Number(port) <= 65_535) return Number(port);
  throw new FastrError(
    'FASTR_BAD_VALUE',
    `The port cannot be '${port}'.`,
    'Give -p or PORT a number up to 65535.',
  );
}
