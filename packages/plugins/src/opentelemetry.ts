import { missingPackages, type Plugin } from 'fastr';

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
      tracing = await import('./opentelemetry/tracing.ts').catch(
        missingPackages('opentelemetry()', '@opentelemetry/api'),
      );
    },
    afterBoot: () => tracing.start(),
    onError: (_app, error, { request }) => tracing.noteError(request, error),
    beforeShutdown: () => tracing.stop(),
  };
}
