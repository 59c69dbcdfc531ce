import { expect, test } from 'vitest';
// No Windows runs these tests, so this asks the function itself.
import { cdCommand } from '../../../dist/cli/terminal.js';

test.each([
  ['blog', 'win32', 'cd blog'],
  ["Ann's shop", 'win32', `cd "Ann's shop"`],
  ['apps\\shop', 'win32', 'cd "apps\\shop"'],
  ['D:\\my apps\\shop', 'win32', 'pushd "D:\\my apps\\shop"'],
  ["Ann's shop", 'linux', "cd 'Ann'\\''s shop'"],
])('a new app in %s on %s is entered with %s', (folder, platform, command) => {
  expect(cdCommand(folder, platform)).toBe(command);
});
