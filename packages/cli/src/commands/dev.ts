import type { Command } from 'commander';
import { refuseOnBun } from '#common';
import { type AddressFlags, withAddressFlags } from '../address.ts';

const EXAMPLES = `
Examples:
  fastr dev
  fastr dev -p 4000
  fastr dev --host 0.0.0.0            reach it from a phone or from outside a container
  NODE_OPTIONS=--inspect fastr dev    with a debugger`;

export function addDev(program: Command): void {
  withAddressFlags(program.command('dev'), '127.0.0.1')
    .description('serve the app in development, and reload what you save')
    .addHelpText('after', EXAMPLES)
    .action(async (flags: AddressFlags) => {
      refuseOnBun('fastr dev');
      const { develop } = await import('../dev/develop.ts');
      await develop(flags);
    });
}
