import type { Plugin } from 'fastr';

/**
 * Serves `/_fastr`: recent requests with their spans and SQL, the routes and the open streams. Outside development
 * it adds no hook and loads no code.
 *
 * @example
 * config.plugins.push(inspector());
 */
export function inspector(): Plugin {
  return {
    name: 'inspector',
    async configure(config) {
      if (config.env !== 'development') return;
      const { inspectorHooks } = await import('./inspector/hooks.ts');
      config.plugins.push(inspectorHooks());
    },
  };
}
