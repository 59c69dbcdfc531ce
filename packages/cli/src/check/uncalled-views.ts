import type { Boot } from '#boot';
import { nameIn } from '../sources.ts';
import { UNGUARDED } from './guards.ts';
import { type Inliner, layoutNamed, UNKNOWN_FIELDS, type View } from './inline-views.ts';
import type { Piece } from './rewrite.ts';

/** What Fastr gives to `errors/404` and its like. */
const ERROR_VARS = `(0 as unknown as {
  type: string; title: string; status: number; requestId: string; backPath: string;
  detail?: string; message?: string; stack?: string; errors?: Record<string, string[]>;
})`;

/**
 * The code of the views that no call in the app was found to render: the error pages, with what Fastr gives them, and
 * the rest with any locals, which still checks their helpers and paths. Notes those, and the ones that cannot be read.
 */
export function writeUncalledViews({ config: { root }, runtime }: Boot, inliner: Inliner): Piece[] {
  const { views } = runtime.loaded;
  const reached = new Set<string>();
  let seen = 0;
  const isReached = (view: View): boolean => {
    for (const { view: code } of inliner.renderings.slice(seen))
      for (const file of code.tree.script.files) reached.add(file);
    seen = inliner.renderings.length;
    return reached.has(nameIn(root, view.file));
  };
  const note = (view: View, message: string): void => {
    inliner.notes.push({ file: nameIn(root, view.file), line: undefined, message });
  };

  const errorPages = views.all.flatMap((view) => writeErrorPage(view, runtime, inliner));
  // Pages come first, since they may be what renders the others.
  const isPart = ({ name }: View): number => Number(/(^|\/)_|^layouts\//.test(name));
  const others = views.all
    .toSorted((a, b) => isPart(a) - isPart(b))
    .flatMap((view) => {
      if (isReached(view)) return [];
      if (!/\.(ejs|pug)$/.test(view.name)) note(view, 'it is neither EJS nor Pug');
      else if (!inliner.codes.has(view.file)) note(view, 'it does not parse as strict JavaScript');
      // A package's compiled controllers are not read, and the app could do nothing about it.
      else if (!nameIn(root, view.file).split('/').includes('node_modules'))
        note(view, 'its locals, since no call that renders it was found');
      const pages = [{ view, layouts: [] }];
      return inliner.write(
        { place: undefined, fields: UNKNOWN_FIELDS, guards: UNGUARDED, given: [], pages },
        '{}',
      );
    });
  return [...errorPages, ...others];
}

function writeErrorPage(view: View, { loaded, errorLayout }: Boot['runtime'], inliner: Inliner): Piece[] {
  const [, status] = /^errors\/(\d{3}|4xx)\./.exec(view.name) ?? [];
  if (!status) return [];
  const layout = status < '500' && errorLayout ? layoutNamed(loaded.views, errorLayout) : undefined;
  // A page in a layout sees the fields of whichever controller refused, and an unknown address has no controller.
  const hasController = layout && status !== '404' && status !== '4xx';
  const call = {
    place: undefined,
    fields: hasController ? UNKNOWN_FIELDS : '',
    guards: UNGUARDED,
    given: [],
  };
  const place = { file: inliner.codes.get(view.file)?.file ?? view.name, line: 1, column: 1 };
  return [
    ...inliner.write({ ...call, pages: [{ view, layouts: [] }] }, ERROR_VARS),
    ...(layout && !hasController
      ? inliner.write(
          { ...call, place, pages: [{ view: layout, layouts: [] }] },
          `{ ...${ERROR_VARS}, content: '' }`,
        )
      : []),
  ];
}
