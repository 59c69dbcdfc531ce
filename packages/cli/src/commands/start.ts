import type { Command } from 'commander';
import { type AddressFlags, withAddressFlags } from '../address.ts';
import { serve } from '../serve.ts';

export function addStart(program: Command): void {
  withAddressFlags(program.command('start'), 'HOST, else 0.0.0.0')
    .description('serve the app in production')
    .action((flags: AddressFlags) => serve('production', flags, () => process.env.HOST || '0.0.0.0'));
}
