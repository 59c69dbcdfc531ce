import { existsSync } from 'node:fs';
import { preload, shortenOwnImports } from './preload.ts';

const command = process.argv[2];
if (command === 'dev') await (await import('./dev/fork.ts')).forkAhead();
if (command === 'dev' || command === 'start') shortenOwnImports();

preload(command === 'dev' ? ['#launch'] : ['#boot', 'fastr', 'fastr/plugins']);
if (command === 'start') preload(['fastr/plugins']);
if (command === 'start' && existsSync('db/migrations')) preload(['fastr/record', '#record']);

await import('./program.ts');
