import type { Rendering } from './inline-views.ts';
import { type Mistake, nameOfPlace, type Place } from './mistake.ts';
import type { RouteTable } from './paths.ts';
import type { Script } from './script.ts';
import type { Finding } from './shadow.ts';
import { describeFault, faultOf, judgeCode, judgeLocal, type Verdict } from './verdicts.ts';

/** A verdict on one of the times that a piece of a view was written out. */
interface Failure extends Verdict {
  readonly place: Place;
  readonly callers: readonly Place[];
  /** The tag or the expression that it is in. */
  readonly fragment: string;
  readonly occurrence: string;
}

/** Turns tsc's errors in the shadow copy into mistakes in the app: each once, with the calls that lead to it. */
export function mistakesOf(
  findings: readonly Finding[],
  renderings: readonly Rendering[],
  routes: RouteTable,
  isIgnored: (place: Place) => boolean,
): Mistake[] {
  const mistakes: Mistake[] = [];
  const byPlace = new Map<string, Failure[]>();
  for (const finding of findings) {
    const { origin, rendering } = finding;
    const fault = faultOf(finding);
    if (rendering) {
      for (const failure of failuresOf(finding, rendering, routes))
        addTo(byPlace, nameOfPlace(failure.place), failure);
    } else if (fault && origin?.kind === 'column') mistakes.push(origin.mistakeFor(...fault));
    // In the app's own code a value that may be null is let pass, since its author sees the type.
    else if (fault && origin?.kind === 'check' && fault[0] !== 'nullValue') {
      const { tree, node } = origin;
      mistakes.push({
        ...tree.script.placeOf(node.start),
        message: describeFault(fault, tree, node, routes),
      });
    }
  }

  const countOccurrences = occurrenceCounter(renderings);
  const byMessage = new Map<string, Failure[]>();
  for (const failures of byPlace.values()) {
    const agreed = new Map<string, boolean>();
    const isAgreed = ({ fragment, callers, sameCalls }: Failure): boolean => {
      const calls = chainOf(callers, sameCalls);
      if (!agreed.has(calls)) {
        const alike = failures.filter((other) => chainOf(other.callers, sameCalls) === calls);
        agreed.set(
          calls,
          new Set(alike.map(({ occurrence }) => occurrence)).size >=
            countOccurrences(fragment, calls, sameCalls),
        );
      }
      return agreed.get(calls) === true;
    };
    for (const failure of failures) {
      const { message, sameCalls, name, place, callers } = failure;
      if (!message || !(sameCalls === Infinity || isAgreed(failure)) || [place, ...callers].some(isIgnored))
        continue;
      // One line tells of a missing name, however often it is read.
      addTo(byMessage, name ? `${place.file} ${name}` : nameOfPlace(place), failure);
    }
  }
  return [...mistakes, ...Array.from(byMessage.values(), mistakeOf)];
}

function failuresOf(finding: Finding, rendering: Rendering, routes: RouteTable): Failure[] {
  const { origin } = finding;
  const { tree } = rendering.view;
  const at = (offset: number, verdict: Verdict): Failure => {
    const fragment = tree.script.fragmentAt(offset);
    return {
      ...verdict,
      place: tree.script.placeOf(offset),
      callers: [...fragment.via, ...rendering.callers],
      fragment: nameOfPlace(fragment),
      occurrence: `${rendering.id} ${fragment.start}`,
    };
  };
  if (origin?.kind === 'local')
    return origin.uses.map((use) => at(use.start, judgeLocal(finding, rendering, use, origin.name)));
  if (origin?.kind === 'check')
    return [at(origin.node.start, judgeCode(finding, rendering, origin.node, routes))];
  if (origin?.kind !== 'code') return [];
  const offset = origin.offset + finding.offset;
  return [at(offset, judgeCode(finding, rendering, tree.nodeAt(offset), routes))];
}

/** Counts how often a fragment of a view was written out behind the same nearest calls. */
function occurrenceCounter(
  renderings: readonly Rendering[],
): (fragment: string, calls: string, length: number) => number {
  const byScript = new Map<Script, Rendering[]>();
  for (const rendering of renderings) addTo(byScript, rendering.view.tree.script, rendering);
  const byPlace = new Map<string, { via: readonly Place[]; all: Rendering[] }[]>();
  for (const [{ fragments }, all] of byScript) {
    for (const fragment of fragments) addTo(byPlace, nameOfPlace(fragment), { via: fragment.via, all });
  }
  return (fragment, calls, length) =>
    (byPlace.get(fragment) ?? []).flatMap(({ via, all }) =>
      all.filter(({ callers }) => chainOf([...via, ...callers], length) === calls),
    ).length;
}

function chainOf(callers: readonly Place[], length = Infinity): string {
  return callers.slice(0, length).map(nameOfPlace).join(', from ');
}

function mistakeOf(failures: Failure[]): Mistake {
  const [{ place, message = '', callers }] = failures.toSorted(
    (a, b) => a.place.line - b.place.line || a.place.column - b.place.column,
  ) as [Failure];
  if (callers.length === 0) return { ...place, message };
  const others = new Set(failures.map((one) => chainOf(one.callers))).size - 1;
  const chain = `rendered by ${chainOf(callers)}${others > 0 ? ` and ${others} more` : ''}`;
  return { ...place, message: `${message}\n    ${chain}` };
}

function addTo<Key, T>(groups: Map<Key, T[]>, key: Key, item: T): void {
  const group = groups.get(key);
  if (group) group.push(item);
  else groups.set(key, [item]);
}
