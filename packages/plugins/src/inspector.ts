import type { Plugin } from 'fastr';

/** In development only, serves `/_fastr`. */
export function inspector(): Plugin {
  return {
    name: 'inspector',
    beforeDispatch(app, request) {
      if (app.config.env !== 'development' || request.path !== '/_fastr') return;
      return [200, { 'content-type': 'application/json' }, JSON.stringify({ routes: app.routes })];
    },
  };
}
