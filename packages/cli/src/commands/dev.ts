import type { Command } from 'commander';
import { type AddressFlags, withAddressFlags } from '../address.ts';
import { serve } from '../serve.ts';

export function addDev(program: Command): void {
  withAddressFlags(program.command('dev'), '127.0.0.1')
    .description('serve the app in development')
    .action((flags: AddressFlags) => serve('development', flags, () => '127.0.0.1'));
}
