// Holds the direction of imports between packages and between core's folders, and keeps Node's request, response
// and sockets in core's node/. Biome finds circles.
import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { parseSync, Visitor } from 'oxc-parser';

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
  log: ['fastr/lspace', '#common', '#loader'],
  views: ['fastr/lspace', '#common', '#loader'],
  tasks: ['fastr/lspace', '#common', '#loader', '#log'],
  debug: ['#common', '#loader', '#log'],
  core: ['fastr/lspace', '#common', '#loader', '#log', '#views', '#tasks', '#debug'],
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
  ['node'],
  ['dispatch'],
  ['controller'],
  ['action'],
  ['handler'],
  ['channels', 'routing'],
  ['exchange'],
  ['reply'],
  ['body'],
  ['http'],
  ['support'],
  ['node/http.ts'],
];

const NODE_FOLDER = 'packages/core/src/node/';
const NODE_MODULE = /^(node:)?(https?|http2|net|tls)$/;
const NODE_OBJECTS = ['req', 'res', 'socket'];

const layerOf = (folder) => coreLayers.findIndex((layer) => layer.includes(folder));

function faultOf(file, { specifier, isType }) {
  const [, name, , folder] = file.split('/');
  if (!specifier.startsWith('.')) {
    if (file === 'packages/features/src/plugins.ts')
      return specifier !== '#small-plugins' && 'it only lists plugins';
    const isOurs = /^(fastr(\/|$)|#)/.test(specifier);
    return isOurs && !entriesAllowedIn[name].includes(specifier) && `${name} may not import ${specifier}`;
  }
  const [, targetName, , ...path] = posix.join(posix.dirname(file), specifier).split('/');
  const targetFolder = layerOf(path.join('/')) < 0 ? path[0] : path.join('/');
  if (targetName !== name) return `import ${specifier} by its public name`;
  // An entry point exports all of a feature's index.ts, so a feature has no more of another than an app's plugin has.
  if (name === 'features')
    return (
      folder !== targetFolder && path[1] !== 'index.ts' && `use only what ${targetFolder}/index.ts exports`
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

/** Where a file of core reaches past the `Wire`. */
function nodeUsesOf(file) {
  if (!file.startsWith('packages/core/') || file.startsWith(NODE_FOLDER)) return [];
  const uses = [];
  const noteModule = ({ source }) => NODE_MODULE.test(source?.value) && uses.push(`import ${source.value}`);
  const noteKey = (key, computed) => {
    const name = computed ? key?.value : (key?.name ?? key?.value);
    if (NODE_OBJECTS.includes(name)) uses.push(`read .${name}`);
  };
  new Visitor({
    ImportDeclaration: noteModule,
    ImportExpression: noteModule,
    TSImportType: noteModule,
    ExportNamedDeclaration: noteModule,
    ExportAllDeclaration: noteModule,
    MemberExpression: ({ property, computed }) => noteKey(property, computed),
    ObjectPattern({ properties }) {
      for (const { key, computed } of properties) noteKey(key, computed);
    },
  }).visit(parseSync(file, readFileSync(file, 'utf8')).program);
  return uses.map((use) => `only node/ may ${use}; ask exchange.wire`);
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
      .concat(nodeUsesOf(file))
      .map((fault) => `${file}: ${fault}`),
  );

console.log(faults.length > 0 ? faults.join('\n') : 'Imports point one way.');
process.exitCode = faults.length > 0 ? 1 : 0;
