// Holds the direction of imports between packages and between core's folders. Biome finds circles.
import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { parseSync } from 'oxc-parser';

const everything = [
  'fastr',
  'fastr/lspace',
  'fastr/record',
  'fastr/plugins',
  '#boot',
  '#common',
  '#launch',
  '#loader',
  '#record',
];
const entriesAllowedIn = {
  lspace: [],
  common: [],
  loader: ['#common'],
  core: ['fastr/lspace', '#common', '#loader'],
  record: ['fastr/lspace', '#common'],
  plugins: ['fastr', 'fastr/lspace'],
  features: ['fastr', 'fastr/lspace', 'fastr/record', 'fastr/jobs'],
  auth: ['fastr'],
  testing: everything,
  cli: everything,
};

// A folder may import code from the rows below its own, and types from anywhere.
const coreLayers = [
  ['app'],
  ['server'],
  ['dispatch'],
  ['controller', 'debug'],
  ['action'],
  ['handler'],
  ['views', 'channels', 'tasks', 'routing'],
  ['exchange'],
  ['reply'],
  ['body'],
  ['log'],
  ['http'],
  ['support'],
];

const layerOf = (folder) => coreLayers.findIndex((layer) => layer.includes(folder));

function faultOf(file, { specifier, isType }) {
  const [, name, , folder] = file.split('/');
  if (!specifier.startsWith('.')) {
    if (file === 'packages/features/src/plugins.ts')
      return specifier !== '#small-plugins' && 'it only lists plugins';
    const isOurs = /^(fastr(\/|$)|#)/.test(specifier);
    return isOurs && !entriesAllowedIn[name].includes(specifier) && `${name} may not import ${specifier}`;
  }
  const [, targetName, , targetFolder, targetFile] = posix.join(posix.dirname(file), specifier).split('/');
  if (targetName !== name) return `import ${specifier} by its public name`;
  // An entry point exports all of a feature's index.ts, so a feature has no more of another than an app's plugin has.
  if (name === 'features')
    return (
      folder !== targetFolder && targetFile !== 'index.ts' && `use only what ${targetFolder}/index.ts exports`
    );
  if (name !== 'core' || isType || folder === targetFolder || folder.endsWith('.ts')) return false;
  if (layerOf(folder) < 0) return `${folder}/ has no place among core's layers`;
  return layerOf(targetFolder) <= layerOf(folder) && `${folder}/ may not import from ${targetFolder}`;
}

function importsOf(file) {
  const source = readFileSync(file, 'utf8');
  const { staticImports, staticExports, dynamicImports } = parseSync(file, source).module;
  return [
    ...staticImports.map(({ moduleRequest, start }) => ({
      specifier: moduleRequest.value,
      isType: source.startsWith('import type ', start),
    })),
    ...staticExports
      .flatMap(({ entries }) => entries)
      .flatMap(({ moduleRequest, isType }) =>
        moduleRequest ? { specifier: moduleRequest.value, isType } : [],
      ),
    ...dynamicImports.map(({ moduleRequest: { start, end } }) => ({
      specifier: source.slice(start + 1, end - 1),
    })),
  ];
}

const faults = readdirSync('packages')
  .filter((name) => name !== 'bench')
  .flatMap((name) =>
    readdirSync(`packages/${name}/src`, { recursive: true }).map(
      (file) => `packages/${name}/src/${file.replaceAll('\\', '/')}`,
    ),
  )
  .filter((file) => file.endsWith('.ts'))
  .flatMap((file) =>
    importsOf(file)
      .map((entry) => faultOf(file, entry))
      .filter(Boolean)
      .map((fault) => `${file}: ${fault}`),
  );

console.log(faults.length > 0 ? faults.join('\n') : 'Imports point one way.');
process.exitCode = faults.length > 0 ? 1 : 0;
