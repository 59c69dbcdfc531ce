import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';

// Where `require` can load ES modules, it reads them in one go. `import` takes several turns for each file, and
// on Node 20 a trip to another thread too, once the hooks for the app's TypeScript are in: a quarter of a start.
if (process.features.require_module) {
  const require = createRequire(import.meta.url);
  const bootsApp = process.argv[2] === 'start';
  const entries = ['#boot', '#plugins', 'fastr'];
  if (bootsApp) entries.push('fastr/plugins');
  if (bootsApp && existsSync('db/migrations')) entries.push('fastr/record', '#record');
  for (const entry of entries) require(entry);
}

await import('./program.ts');
