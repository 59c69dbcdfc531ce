import { FastrError, type Plugin } from 'fastr';

/**
 * Turns Fastr's spans into those of the OpenTelemetry SDK that the app has registered.
 *
 * @example
 * config.plugins.push(opentelemetry());
 */
export function opentelemetry(): Plugin {
  let tracing: typeof import('./opentelemetry/tracing.ts');
  return {
    name: 'opentelemetry',
    async configure() {
      tracing = await import('./opentelemetry/tracing.ts').catch((cause: NodeJS.ErrnoException) => {
        if (cause.code !== 'ERR_MODULE_NOT_FOUND') throw cause;
        const problem = 'opentelemetry() needs the package @opentelemetry/api, which is not installed.';
        throw new FastrError('FASTR_MISSING_PACKAGE', problem, 'Run: npm install @opentelemetry/api', {
          cause,
        });
      });
    },
    afterBoot: () => tracing.start(),
    onError: (_app, error, { request }) => tracing.noteError(request, error),
    beforeShutdown: () => tracing.stop(),
  };
}
