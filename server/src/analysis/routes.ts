// Inputs that lead from the scanner's first state to another. The search goes by summaries, which know nothing of
// variables or of how one token runs into the next. So a route is only a candidate, until a scan has confirmed it.

import { Does, MOVES_INPUT, SWITCHES } from '../actions/runtime';
import type { Way } from '../actions/summary';
import { CURRENT, sureNumber } from '../actions/values';
import { firstCondition, isStartSure } from '../scanner/actions/callers';
import { ActionFollower } from '../scanner/actions/follow';
import { type Scan, scan } from '../scanner/scan';
import { mayDo } from '../spec/code/actions';
import { perConduct } from '../spec/code/versions';
import type { Condition, Rule, Spec } from '../spec/spec';
import { toByteArray } from '../text/codec';
import { sameLists } from '../text/lists';
import { memoized } from '../text/memo';
import type { Analysis } from './analysis';
import { afterWay, certainWays, type Configuration, givesAllBack, keyOfConfiguration, UNFOLLOWED } from './moves';
import type { Example } from './outcomes';

/** The texts to scan one after the other, and where that should lead. */
export interface Route extends Configuration {
  readonly texts: readonly string[];
}

const MOST_ROUTES = 4_000;
const DEEPEST_STACK = 4;
/** Several routes to one place are kept, since a scan may refute some. */
const ROUTES_TO_ONE = 3;
const STACKS_OF_ONE = 12;

interface Move {
  readonly text: string;
  readonly way: Way;
  /** A rule that only looks at a text can look at the one that comes next anyway. */
  readonly onlyLooks: boolean;
}

/** The last search, with the moves of the conditions that it came through. An edit seldom changes any of those. */
const lastSearch = perConduct(() => ({
  moves: new Map<number, { readonly key: object; readonly moves: readonly Move[] }>(),
  routes: undefined as Route[][] | undefined,
}));

/** By condition index, the shortest routes first. There are none if it is a guess where the scan begins. */
export const routesOf = memoized((analysis: Analysis): readonly (readonly Route[])[] => {
  const { spec, outcomes } = analysis;
  if (!isStartSure(spec)) return nowhere(spec);
  const last = lastSearch(spec);
  const movesOf = (index: number): readonly Move[] => {
    const [known, key] = [last.moves.get(index), outcomes.standings[index]];
    if (known?.key === key) return known.moves;
    const moves = movesIn(analysis, spec.conditions[index]);
    if (known && !sameLists(known.moves, moves, (a, b) => a.text === b.text && a.way === b.way))
      last.routes = undefined;
    last.moves.set(index, { key, moves });
    return moves;
  };
  for (const index of last.moves.keys()) movesOf(index);
  return (last.routes ??= searchRoutes(spec, movesOf));
});

const nowhere = memoized(({ conditions }: Spec) => conditions.map((): Route[] => []));

function searchRoutes(spec: Spec, movesOf: (condition: number) => readonly Move[]): Route[][] {
  const routes = spec.conditions.map((): Route[] => []);
  const visits = new Map<string, number>();
  const expanded = new Set<string>();
  const queue: Route[] = [{ condition: firstCondition(spec), stack: [], texts: [] }];
  visits.set(keyOfConfiguration(queue[0]), 1);
  for (const route of queue) {
    const own = keyOfConfiguration(route);
    const isFirst = expanded.size < expanded.add(own).size;
    routes[route.condition].push(route);
    for (const { text, way, onlyLooks } of isFirst && queue.length < MOST_ROUTES ? movesOf(route.condition) : []) {
      const next = afterWay(way, route);
      if (typeof next !== 'object' || !(next.condition in routes) || next.stack.length > DEEPEST_STACK) continue;
      const key = keyOfConfiguration(next);
      const count = visits.get(key) ?? 0;
      const isCrowded = count === 0 && next.stack.length > 0 && routes[next.condition].length > STACKS_OF_ONE;
      if (count === ROUTES_TO_ONE || isCrowded || key === own) continue;
      visits.set(key, count + 1);
      const { condition, stack } = next;
      queue.push({ condition, stack, texts: route.texts.concat(text) });
      if (onlyLooks) queue.push({ condition, stack, texts: route.texts });
    }
  }
  return routes;
}

/** The cheapest first. Of those that switch alike, no more than can lead to a route. */
function movesIn(analysis: Analysis, condition: Condition): Move[] {
  const { spec } = analysis;
  const switching = switchingRules(spec);
  const moves: (Move & { readonly cost: number })[] = [];
  condition.rules.forEach((rule, slot) => {
    const text = switching.has(rule.number) ? winningText(analysis, condition, slot) : undefined;
    if (text === undefined) return;
    for (const way of certainWays(spec, rule)) {
      const movesInput = way.steps.some(({ operation }) => Does[operation] & MOVES_INPUT);
      const onlyLooks = text === '' || (movesInput && givesAllBack(way, text.length));
      moves.push({ text, way, onlyLooks, cost: text.length + (movesInput ? 100 : 0) });
    }
  });
  const counts = new Map<string, number>();
  return moves
    .sort((a, b) => a.cost - b.cost)
    .filter(({ way }) => {
      const count = counts.get(switchesIn(way)) ?? 0;
      counts.set(switchesIn(way), count + 1);
      return count < ROUTES_TO_ONE;
    });
}

const switchingRules = perConduct(
  (spec) => new Set(spec.rules.filter((rule) => mayDo(spec, rule, SWITCHES)).map(({ number }) => number)),
);

/** Equal for ways that lead to the same configuration from any other. */
const switchesIn = memoized(({ steps }: Way): string =>
  steps
    .filter(({ operation }) => Does[operation] & (SWITCHES | Does.top))
    .map(({ operation, argument }) => `${operation} ${argument.origin === CURRENT || sureNumber(argument)}`)
    .join(),
);

/** The shortest text on which a rule wins in one condition, with its trailing context. */
export function winningText({ outcomes }: Analysis, { index }: Condition, slot: number): string | undefined {
  const standings = outcomes.standings[index];
  return standings.firstWin[slot] < 0 ? undefined : standings.shown(standings.firstWin[slot]).text;
}

/** A replay is short, so a scan that takes longer than this is given up. */
const MOST_SLICES = 5;
const MOST_STALLS = 150;

/** A scan of the input from the first state, unless it rests on a guess or on code that we cannot see. */
function certainScan(analysis: Analysis, input: string): Scan | undefined {
  const { spec } = analysis;
  analysis.tally.scans++;
  const task = scan(analysis, toByteArray(input), undefined, new ActionFollower(spec), MOST_STALLS);
  let step = task.next();
  for (let slices = 0; !step.done && slices < MOST_SLICES; slices++) step = task.next();
  if (!step.done) return undefined;
  const result = step.value;
  return result.guess || [...result.ran].some((rule) => mayDo(spec, rule, UNFOLLOWED)) ? undefined : result;
}

/** What may keep one text from running into the next, or bring the scanner to the start or the middle of a line. */
const SEPARATORS = ['', ' ', '\n', 'a', '0', ';'];
const MOST_TRIED = 8;
const MOST_LEADS = 40;

/** The first input, of those that take one of the routes and end with the text, on which a certain scan `shows` what is wanted. */
export function confirmed(
  analysis: Analysis,
  routes: readonly Route[],
  text: string,
  shows: (scan: Scan, offset: number) => boolean,
): string | undefined {
  const tried = new Set<string>();
  for (const { texts } of routes.slice(0, MOST_TRIED)) {
    for (const lead of SEPARATORS.flatMap((gap) => [
      texts.join('') + gap,
      texts.join(gap),
      texts.map((each) => each + gap).join(''),
    ])) {
      if (tried.size === tried.add(lead).size) continue;
      const result = certainScan(analysis, lead + text);
      if (result && shows(result, lead.length)) return lead + text;
      // A separator is no cure for a guess.
      if (!result || tried.size > MOST_LEADS) break;
    }
  }
  return undefined;
}

/**
 * A complete input that ends with the example, which `rule` then takes in the example's condition; `undefined` stands
 * for the default rule. Nothing comes back unless every step is certain.
 */
export function replayOf(
  analysis: Analysis,
  { text, before = '', condition }: Pick<Example, 'text' | 'before' | 'condition'>,
  rule: Rule | undefined,
): string | undefined {
  return confirmed(analysis, routesOf(analysis)[condition.index], text + before, ({ tokens }, offset) =>
    [...tokens].some((token) => token.matchOffset === offset && token.condition === condition && token.rule === rule),
  );
}

/** The routes after which the end of input can bring the scanner to a `<<EOF>>` rule, in a configuration that is `wanted`. */
export function routesToEof(analysis: Analysis, rule: Rule, wanted: (at: Configuration) => boolean): Route[] {
  const { spec } = analysis;
  const leadsThere = (at: Configuration, steps: number): boolean => {
    const eofRule = spec.conditions.at(at.condition)?.eofRule;
    if (eofRule === rule && wanted(at)) return true;
    const next =
      eofRule && steps > 0
        ? certainWays(spec, eofRule)
            .slice(0, 2)
            .map((way) => afterWay(way, at))
        : [];
    return next.some((each) => typeof each === 'object' && leadsThere(each, steps - 1));
  };
  return routesOf(analysis)
    .flat()
    .filter((route) => leadsThere(route, DEEPEST_STACK + 2))
    .sort((a, b) => a.texts.length - b.texts.length);
}
