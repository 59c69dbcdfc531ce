import type { Plugin } from 'fastr';

/** A public page on how the service is doing. It knows nothing of the app, so any app can take this folder. */
export const StatusPlugin: Plugin = {
  name: 'status',
  appFolder: import.meta.dirname,

  routes(route) {
    route.get('/status', 'status/reports#index');
  },

  commands: {
    status: {
      description: 'post a report at /status: up|down TEXT',
      async run(_app, [state, ...words]) {
        if ((state !== 'up' && state !== 'down') || words.length === 0) {
          console.error('Give up or down, and a text: fastr status down Uploads are failing');
          process.exitCode = 1;
          return;
        }
        // Imported here, since saving what this file imports at its top restarts fastr dev.
        const { default: Report } = await import('./app/models/report.ts');
        await Report.create({ isUp: state === 'up', text: words.join(' ') });
        console.log('Posted at /status');
      },
    },
  },
};
