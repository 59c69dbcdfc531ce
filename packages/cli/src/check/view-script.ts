import { extname, join } from 'node:path';
import type { Boot } from '#boot';
import { readText } from '#loader';
import { scriptOfPug } from './pug-script.ts';
import { Script } from './script.ts';

const EJS_TAG = /<%(?!%)([=_#-]?)([\s\S]*?)[_-]?%>/g;

/** A view's code without its markup. Undefined for a view of an engine of the app's own. */
export function scriptOfView({ config, runtime }: Boot, file: string): Script | undefined {
  if (extname(file) === '.ejs') return scriptOfEjs(config.root, file);
  return extname(file) === '.pug' ? scriptOfPug(config.root, file, runtime.site.views) : undefined;
}

function scriptOfEjs(root: string, file: string): Script {
  const source = Script.ofSource(file, readText(join(root, file)));
  const script = new Script();
  script.files.add(file);
  for (const { 1: mark = '', 2: body = '', index } of source.code.matchAll(EJS_TAG)) {
    if (mark === '#' || body.trim() === '') continue;
    const isPrinted = mark === '=' || mark === '-';
    const place = source.placeOf(index + '<%'.length + mark.length + body.search(/\S/));
    if (isPrinted) script.glue('__fastr.print(');
    script.add(isPrinted ? body.trim().replace(/;$/, '') : body.trim(), place);
    script.glue(isPrinted ? '\n);' : '\n;');
  }
  return script;
}
