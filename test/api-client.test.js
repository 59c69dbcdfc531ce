// A generated API, as tools that know nothing of Fastr see it.
import { copyFileSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { validate } from '@readme/openapi-parser';
import { beforeAll, describe, expect, test } from 'vitest';
import { repository, tempFolder } from './support/app.js';
import { INSTALL_TIMEOUT, packedApp, run } from './support/packed.js';

// Installed apart, since the generator needs an older TypeScript than the app has.
const TOOLS = ['openapi-typescript@7.13.0', 'typescript@5.9.3', 'openapi-fetch@0.17.0'];
const COMMANDS = [
  'auth',
  'controller Rates',
  // Its name must not clash with one in the accounts' own description.
  'scaffold Account name --uuid --shared',
  `scaffold Post title:unique views:integer bytes:bigint price:decimal done:boolean due-on:date starts_at:datetime
   extras:json cover:binary state:enum:new,paid account:references parent:references:Post --api --owned`,
];

let app;
let description;
beforeAll(async () => {
  const tools = tempFolder();
  writeFileSync(join(tools, 'package.json'), '{}');
  [app] = await Promise.all([
    packedApp('--api'),
    run(tools, ['npm', 'install', '--ignore-scripts', ...TOOLS]),
  ]);
  for (const command of COMMANDS) await app.fastr('generate', ...command.split(/\s+/));

  description = await app.fastr('openapi');
  writeFileSync(join(app.root, 'openapi.json'), description);
  const generator = join(tools, 'node_modules/.bin/openapi-typescript');
  await run(app.root, [generator, 'openapi.json', '--output', 'test/api.ts'], { REDOCLY_TELEMETRY: 'off' });
  symlinkSync(join(tools, 'node_modules/openapi-fetch'), join(app.root, 'node_modules/openapi-fetch'));
  copyFileSync(join(repository, 'test/support/api-client.ts'), join(app.root, 'test/client.test.ts'));
}, INSTALL_TIMEOUT);

describe('a generated API with accounts', { timeout: INSTALL_TIMEOUT }, () => {
  const testsOf = (...files) => run(app.root, ['npm', 'test', '--', ...files]);

  test('has a description that passes an outside validator', async () => {
    expect(await validate(JSON.parse(description))).toMatchObject({ valid: true, warnings: [] });
  });

  test('gives a client that type-checks and drives every operation, and passes its own tests', async () => {
    expect(await app.fastr('check')).toContain('No mistakes');
    expect(await testsOf('client', 'rates', 'accounts', 'posts')).toMatch(/Test Files +4 passed \(4\)/);
  });

  test('fails its own tests when a reply changes without its line', async () => {
    const file = join(app.root, 'app/controllers/rates_controller.ts');
    writeFileSync(file, readFileSync(file, 'utf8').replace("{ title: 'Rates' }", '{ title: 1 }'));
    await app.fastr('generate', 'migration', 'AddSalaryToAccounts', 'salary:integer');

    const { message } = await testsOf('rates', 'accounts').catch((error) => error);

    expect(message).toMatch(/Test Files +2 failed \(2\)/);
    expect(message).toMatch(/rates#index answered 200 .*\(title: /);
    expect(message).toMatch(/accounts#show answered 200 .*\(salary: not in the schema\)/);
  });
});
