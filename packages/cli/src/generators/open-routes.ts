import { Boot, beforeFiltersOf } from '#boot';
import { tableOf } from '../terminal.ts';

/** Lists what anyone can reach, by what the app really routes and filters. */
export async function printOpenRoutes(root: string): Promise<void> {
  try {
    const boot = await Boot.configure({ root }, 'development');
    await boot.build();
    const open = boot.app.routes.filter((route) => !beforeFiltersOf(route).includes('requireLogin'));
    const table = tableOf(open.map(({ methods, path, to }) => [`  ${methods.join('|')}`, path, to]));
    console.log(`\nThese need no login, nor do the files in public/:\n${table}`);
  } catch (error) {
    console.log(
      `\nThe routes that need no login cannot be listed, since the app does not load: ${(error as Error).message}`,
    );
  }
}
