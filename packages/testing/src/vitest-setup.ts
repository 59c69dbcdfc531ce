// Vitest runs this before each test file, and rewrites its `import()` into one that knows of mocks and coverage.
import { importSourcesWith, packageAbove, registerTypeScript } from '#loader';

importSourcesWith((url) => import(url));
// For packages that ship TypeScript, which Vitest leaves to Node.
await registerTypeScript(packageAbove(process.cwd()) ?? process.cwd());
