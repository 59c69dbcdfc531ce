import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { camelCase, FastrError } from '#common';
import {
  AppFolders,
  findSource,
  importSource,
  inFile,
  type PluginFolder,
  placeError,
  viaSnapshot,
} from '#loader';
import { askedTooEarly } from '../exchange/service.ts';
import { checkConfig } from './config.ts';
import { checkRequirements, inOrder } from './plugin-order.ts';
import { checkPlugin } from './plugin-shape.ts';
import type { Config, Plugin } from './types.ts';

export interface LoadedPlugin {
  readonly plugin: Plugin;
  readonly name: string;
  /** Where a mistake in it is to be mended. */
  readonly file: string;
}

type CommandKind = 'command' | 'generator';

/** A plugin's command or generator. */
export interface LoadedCommand<Kind extends CommandKind> {
  readonly command: NonNullable<Plugin[`${Kind}s`]>[string];
  readonly plugin: string;
}

const FOLDER = 'custom/plugins';
/** The command line's own, all of them: its tests hold these lists to `--help`. */
const RESERVED: Record<CommandKind, string[]> = {
  command: 'init new generate g eject dev start routes check console c run db upgrade help'.split(' '),
  generator: 'scaffold auth model migration controller action task job mail plugin help'.split(' '),
};

export function hookName(hook: keyof Plugin, { name }: LoadedPlugin): string {
  return `${hook} of the plugin ${name}`;
}

/** Runs every plugin's `configure`, and gives them in order: `config.plugins`, then the folders by name, each after what it requires. */
export async function configurePlugins(config: Config, settingsFile: string): Promise<LoadedPlugin[]> {
  const { root } = config;
  const folders = await importFolders(root);
  const all = (): LoadedPlugin[] => [
    ...[...new Set(config.plugins)].map(
      (plugin, index) =>
        folders.find((loaded) => loaded.plugin === plugin) ?? {
          plugin,
          name: plugin?.name ?? `config.plugins[${index}]`,
          file: settingsFile,
        },
    ),
    ...folders.filter(({ plugin }) => !config.plugins.includes(plugin)),
  ];

  // A plugin's `configure` may add more of them.
  const configured = new Set<Plugin>();
  for (;;) {
    for (const { plugin, name, file } of all()) await inFile(root, file, () => checkPlugin(plugin, name));
    const plugins = inOrder(all());
    const next = plugins.find(({ plugin }) => !configured.has(plugin));
    if (!next) {
      checkRequirements(plugins);
      return plugins;
    }
    configured.add(next.plugin);
    await inFile(root, next.file, async () => {
      try {
        await next.plugin.configure?.(config);
      } catch (error) {
        const { code, service } = Object(error);
        throw code === 'FASTR_NO_SERVICE' ? askedTooEarly(service, next.name) : error;
      }
      checkConfig(config);
    });
  }
}

export function foldersOf(root: string, plugins: readonly LoadedPlugin[]): AppFolders {
  const found: PluginFolder[] = [];
  for (const { name, plugin } of plugins) {
    const path = plugin.appFolder && realpathSync(plugin.appFolder);
    if (path && path !== root && !found.some((other) => other.path === path))
      found.push({ path, plugin: name });
  }
  return new AppFolders(root, found);
}

export function commandsOf<Kind extends CommandKind>(
  plugins: readonly LoadedPlugin[],
  kind: Kind,
): Map<string, LoadedCommand<Kind>> {
  const commands = new Map<string, LoadedCommand<Kind>>();
  for (const { name: plugin, file, plugin: own } of plugins) {
    for (const [name, command] of Object.entries(own[`${kind}s`] ?? {})) {
      const earlier = commands.get(name);
      if (earlier || RESERVED[kind].includes(name)) {
        const owners = earlier
          ? `The plugins ${earlier.plugin} and ${plugin}`
          : `Fastr and the plugin ${plugin}`;
        const problem = `${owners} both have the ${kind} ${name}.`;
        throw placeError(new FastrError('FASTR_PLUGIN_CLASH', problem, `Rename it in ${plugin}.`), file);
      }
      commands.set(name, { command, plugin } as LoadedCommand<Kind>);
    }
  }
  return commands;
}

async function importFolders(root: string): Promise<LoadedPlugin[]> {
  const folder = join(root, FOLDER);
  const names = viaSnapshot(FOLDER, () =>
    (existsSync(folder) ? readdirSync(folder) : [])
      .filter((name) => !name.startsWith('.') && statSync(join(folder, name)).isDirectory())
      .sort(),
  );
  const plugins: LoadedPlugin[] = [];
  for (const name of names) {
    const file = findSource(root, `${FOLDER}/${name}/plugin`);
    if (!file) {
      throw new FastrError(
        'FASTR_BAD_PLUGIN',
        `${FOLDER}/${name} has no plugin.ts.`,
        'Add one, or remove the folder.',
      );
    }
    const exports = await importSource(root, file);
    const exportName = camelCase(`_${name}_plugin`);
    const plugin = (exports[exportName] ?? exports.default) as Plugin | undefined;
    if (plugin === undefined) {
      const fix = `Write export const ${exportName}: Plugin = { … }, or a default export.`;
      throw placeError(new FastrError('FASTR_BAD_PLUGIN', `It does not export ${exportName}.`, fix), file);
    }
    plugins.push({ plugin, name, file });
  }
  return plugins;
}
