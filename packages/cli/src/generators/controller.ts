import { Controller } from 'fastr';
import { baseControllerOf, hasAuth, isApiOnly, viewEngineOf } from './app-facts.ts';
import { badName, Name } from './names.ts';
import type { Plan } from './plan.ts';
import { addRoute } from './routes-file.ts';
import { fill } from './templates.ts';

// `/:controller/:action` never gives these three a GET, and neither does a generated route.
const VERBS = new Map([
  ['create', 'post'],
  ['update', 'patch'],
  ['destroy', 'delete'],
]);

export function planController(plan: Plan, given: string, actionNames: string[]): void {
  const name = Name.parse(given, 'a controller', 'controller');
  if (name.snake === 'application') {
    throw badName('ApplicationController is the base of the other controllers.', 'Choose another name.');
  }
  const engine = viewEngineOf(plan.root);
  const snakes = new Set(actionNames.map((action) => Name.parseFlat(action, 'an action').snake));
  const actions = [...(snakes.size > 0 ? snakes : ['index'])].map((snake) => {
    const { camel: method, title } = new Name(snake);
    if (method in Controller.prototype || method === 'then') {
      throw badName(
        `An action cannot be called ${method}, which a controller needs for itself.`,
        'Choose another name.',
      );
    }
    return {
      method,
      title: snake === 'index' ? name.title : title,
      verb: VERBS.get(snake) ?? 'get',
      url: `/${name.path}/${snake}`,
      view: `app/views/${name.path}/${snake}.${engine}`,
    };
  });

  const isApi = isApiOnly(plan.root);
  const data = { name, actions, isApi, hasAuth: hasAuth(plan.root), ...baseControllerOf(plan.root, name) };
  plan.create(`app/controllers/${name.path}_controller.ts`, fill('controller/controller.ts.tt', data));
  for (const action of isApi ? [] : actions)
    plan.create(action.view, fill(`controller/view.${engine}.tt`, action));
  plan.create(`test/controllers/${name.path}_controller.test.ts`, fill('controller/test.ts.tt', data));
  for (const { verb, url, method } of actions) {
    addRoute(plan, {
      call: `${verb}('${url}', '${name.path}#${method}')`,
      isConventional: name.folder === '',
    });
  }
  const page = actions.find(({ verb }) => verb === 'get');
  if (page) plan.note(`See it at ${page.url}`);
}
