import { availableParallelism } from 'node:os';
import type { Command } from 'commander';
import { FastrError, refuseOnBun } from '#common';
import { withAddressFlags } from '../address.ts';
import { survivePrintErrors } from '../process-events.ts';
import { type StartOptions, serveAlone } from '../serve.ts';

const MOST_WORKERS = 256;

const HELP = `
Signals:
  SIGTERM, SIGINT  finish open requests and exit; a second one cuts them off
  SIGHUP           with --workers, load the new code and .env, losing no request

Examples:
  fastr start                             one process, on port 3000
  fastr start --workers auto --migrate    every core, after migrating
  fastr start --host 127.0.0.1 -p 8080    behind a proxy on this machine`;

export function addStart(program: Command): void {
  withAddressFlags(program.command('start'), 'HOST, else 0.0.0.0')
    .description('serve the app in production')
    .option('--workers <count>', "run this many processes under a supervisor; 'auto' is one a core")
    .option('--migrate', 'run pending migrations first, instead of refusing to start')
    .addHelpText('after', HELP)
    .action(async (options: StartOptions & { workers?: string }) => {
      process.env.NODE_ENV = 'production';
      // Oxc's allocator would hold 8 MB of huge pages for life, having used a few kB of each.
      process.env.MIMALLOC_ALLOW_THP ??= '0';
      survivePrintErrors();
      if (options.workers === undefined) return serveAlone(options);
      refuseOnBun('--workers');
      const { supervise } = await import('../cluster/supervise.ts');
      return supervise(countOf(options.workers), options);
    });
}

function countOf(workers: string): number {
  if (workers.toLowerCase() === 'auto') return availableParallelism();
  if (/^[1-9]\d*$/.test(workers) && Number(workers) <= MOST_WORKERS) return Number(workers);
  throw new FastrError(
    'FASTR_BAD_VALUE',
    `There cannot be '${workers}' workers.`,
    `Give --workers a number from 1 to ${MOST_WORKERS}, or auto.`,
  );
}
