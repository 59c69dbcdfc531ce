import type { Command } from 'commander';
import { findAppRoot } from '../app-root.ts';
import type { Plan, PlanFlags } from '../generators/plan.ts';
import { exitWhenWritten } from '../terminal.ts';

const FIELDS = `
A field is name[:type][:modifier…].
  types      string (the default), text, integer, bigint, float, decimal, boolean,
             date, datetime, json, binary, uuid, references, enum (state:enum:new,paid)
  modifiers  optional, unique, index; after references, also the model: author:references:User
`;

const EXAMPLES = {
  scaffold: [
    'Post title:string body:text done:boolean',
    'Comment post:references body:text --api',
    'Note title --owned',
  ],
  auth: ['', '--api'],
  model: ['User email:string:unique born_on:date:optional'],
  migration: ['AddSlugToPosts slug:string:unique', 'RemoveSlugFromPosts slug:string', 'BackfillSlugs'],
  controller: ['Pages about contact', 'Admin/Reports'],
  action: ['Chat --transport websocket', 'Prices --transport sse'],
  task: ['resize'],
  job: ['send_invoice', 'reports/weekly'],
  mail: ['welcome'],
  plugin: ['audit', 'status --app'],
};

const UUID = 'a random UUID as the id, in place of a number';

type Kind = keyof typeof EXAMPLES;

export function addGenerate(program: Command): void {
  const firstOfEach = Object.entries(EXAMPLES).map(([kind, [example]]) => `${kind} ${example}`);
  const generate = program
    .command('generate')
    .alias('g')
    .description('write a scaffold, auth, model, migration, controller, action, task, job, mail or plugin')
    .option('-f, --force', 'overwrite files that exist and differ')
    .option('--dry-run', 'list the files, and write nothing')
    .configureHelp({ showGlobalOptions: true })
    .addHelpText('after', examples(firstOfEach));

  const kind = (name: Kind, usage: string, description: string): Command =>
    generate
      .command(`${name} ${usage}`.trim())
      .description(description)
      .addHelpText(
        'after',
        (usage.includes('field') ? FIELDS : '') + examples(EXAMPLES[name].map((one) => `${name} ${one}`)),
      );

  const run = async (draft: (plan: Plan) => Promise<void>): Promise<void> => {
    const { Plan } = await import('../generators/plan.ts');
    const plan = new Plan(findAppRoot());
    await draft(plan);
    plan.carryOut(generate.opts<PlanFlags>());
  };

  kind('scaffold', '<name> [field...]', 'a model with its pages, forms, route and tests')
    .option('--api', 'JSON in place of pages')
    .option('--uuid', UUID)
    .option('--owned', 'each record belongs to one account, and no other can see it')
    .option('--shared', 'every account can read, change and delete every record')
    .action((name: string, fields: string[], { api = false, uuid = false, owned = false, shared = false }) =>
      run(async (plan) =>
        (await import('../generators/scaffold.ts')).planScaffold(plan, name, fields, {
          isApi: api,
          isUuid: uuid,
          isOwned: owned,
          isShared: shared,
        }),
      ),
    );
  kind('auth', '', 'accounts: sign-up, login, password reset, and their mails and tests')
    .option('--api', 'also as JSON under /api, with bearer tokens')
    .action(async ({ api = false }) => {
      const { planAuth, printOpenRoutes } = await import('../generators/auth.ts');
      await run(async (plan) => planAuth(plan, api));
      if (generate.opts<PlanFlags>().dryRun) return;
      await printOpenRoutes(findAppRoot());
      exitWhenWritten();
    });
  kind('model', '<name> [field...]', 'a model with its migration and test')
    .option('--uuid', UUID)
    .action((name: string, fields: string[], { uuid = false }) =>
      run(async (plan) => (await import('../generators/model.ts')).planModel(plan, name, fields, uuid)),
    );
  kind('migration', '<name> [field...]', 'a change to the database').action(
    (name: string, fields: string[]) =>
      run(async (plan) => (await import('../generators/migration.ts')).planMigration(plan, name, fields)),
  );
  kind('controller', '<name> [action...]', 'a controller with its views and test').action(
    (name: string, actions: string[]) =>
      run(async (plan) => (await import('../generators/controller.ts')).planController(plan, name, actions)),
  );
  kind('action', '<name>', 'a streaming action with its route and test')
    .option('-t, --transport <transport>', 'chunked, sse, longPolling or websocket', 'chunked')
    .action((name: string, { transport }: { transport: string }) =>
      run(async (plan) => (await import('../generators/action.ts')).planAction(plan, name, transport)),
    );
  kind('task', '<name>', 'a function that runs on a worker thread, with its test').action((name: string) =>
    run(async (plan) => (await import('../generators/background.ts')).planTask(plan, name)),
  );
  kind('job', '<name>', 'work for the background, with its test').action((name: string) =>
    run(async (plan) => (await import('../generators/background.ts')).planJob(plan, name)),
  );
  kind('mail', '<name>', 'a mail with its views and test').action((name: string) =>
    run(async (plan) => (await import('../generators/mail.ts')).planMail(plan, name)),
  );
  kind('plugin', '<name>', 'a plugin with its test')
    .option('--app', 'a whole feature: a page, a stylesheet, a table and a command')
    .action((name: string, { app = false }) =>
      run(async (plan) => (await import('../generators/plugin.ts')).planPlugin(plan, name, app)),
    );
}

function examples(lines: string[]): string {
  return `\nExamples:${lines.map((line) => `\n  fastr generate ${line.trim()}`).join('')}`;
}

const EJECT_HELP = `
The app's copy wins over the plugin's, and is yours to change. Code is never copied.

Examples:
  fastr eject status --dry-run             list all that it has
  fastr eject status status/notes/index    one view
  fastr eject status public                its styles`;

export function addEject(program: Command): void {
  program
    .command('eject')
    .description("copy a plugin's views, texts and styles into the app")
    .argument('<plugin>', 'its name')
    .argument('[path]', 'one of its files or folders (default: all)')
    .option('-f, --force', 'overwrite files that exist and differ')
    .option('--dry-run', 'list the files, and write nothing')
    .addHelpText('after', EJECT_HELP)
    .action(async (plugin: string, path: string | undefined, flags: PlanFlags) => {
      const { eject } = await import('../generators/eject.ts');
      await eject(plugin, path, flags);
    });
}
