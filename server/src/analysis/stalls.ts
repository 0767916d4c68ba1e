// Cycles of rules that take no input. They are played through on summaries here, and a scan must then confirm them.

import { Does } from '../actions/runtime';
import { Walk } from '../automata/walk';
import { candidates, tokenEnd } from '../scanner/candidates';
import { Muncher } from '../scanner/munch';
import { mayDo, readActions, rulesThat } from '../spec/code/actions';
import { namingAny } from '../spec/code/hints';
import { perConduct } from '../spec/code/versions';
import { offsetOf } from '../spec/input';
import { type Condition, type Rule, slotOf, takesEmptyMatches } from '../spec/spec';
import { toByteArray } from '../text/codec';
import { sameLists } from '../text/lists';
import type { Task } from '../text/task';
import type { Analysis } from './analysis';
import { afterWay, certainWays, type Configuration, givenBack, givesAllBack } from './moves';
import { piecesOf } from './pieces';
import { routesOf, winningText } from './routes';

export interface Stall extends Configuration {
  readonly text: string;
  /** The numbers of the rules that repeat, the one that gives the text back first. */
  readonly rules: readonly number[];
}

/** A call that we cannot see may be what ends a loop. */
const WAYS_OUT = Does.unseen | Does.abort;
const GIVES_BACK = Does.less | Does.pushback | Does.unput;
const LONGEST_PLAY = 40;
const MOST_TEXTS = 400;
const MOST_IN_PRODUCT = 40;
const MOST_PLAYS = 30_000;

/** The rules that can leave the input as long as they found it, and may do so for ever. Those that match the empty text are given. */
export function* stallingRules({ spec }: Analysis, takingNothing: readonly Rule[]): Task<Rule[]> {
  const going = takingNothing.filter((rule) => certainWays(spec, rule).length > 0);
  return [...new Set([...going, ...(yield* givingAllBack(spec))])].sort((a, b) => a.number - b.number);
}

const givingAllBack = rulesThat(
  namingAny(GIVES_BACK, 'calls'),
  (spec, rule) =>
    !mayDo(spec, rule, WAYS_OUT) &&
    mayDo(spec, rule, GIVES_BACK) &&
    certainWays(spec, rule).some((way) => givesAllBack(way, 1)),
);

/** The stalls that begin in one condition, with all that they were found from. */
interface Search {
  readonly given: readonly string[];
  /** The standings of the conditions that were played in, by index. */
  readonly visited: Map<number, object>;
  readonly stalls: Stall[];
}

const searches = perConduct(() => new Map<number, Search>());

/** The last result, with the numbers of its suspects and the standings of all conditions that it rests on. */
const lastResult = perConduct((): { found?: { given: string; visited: Search['visited']; stalls: Stall[] } } => ({}));

const areCurrent = (visited: Search['visited'], { outcomes }: Analysis): boolean =>
  [...visited.keys()].every((index) => outcomes.standings[index] === visited.get(index));

export function* findStalls(analysis: Analysis, suspects: readonly Rule[]): Task<Stall[]> {
  const { spec, outcomes } = analysis;
  const numbers = suspects.map(({ number }) => number).join();
  const { found } = lastResult(spec);
  if (found?.given === numbers && areCurrent(found.visited, analysis)) return found.stalls;
  const usesStack = suspects.some((rule) => mayDo(spec, rule, Does.pop));
  const visited: Search['visited'] = new Map(usesStack ? outcomes.standings.entries() : []);
  if (usesStack) yield* readActions(spec);
  const shared = textsOfCycles(analysis, suspects);
  const suspectsIn = new Map<Condition, Rule[]>();
  for (const rule of suspects)
    for (const each of rule.conditions) if (!suspectsIn.get(each)?.push(rule)) suspectsIn.set(each, [rule]);
  const budget = Math.max(MOST_TEXTS, Math.floor(MOST_PLAYS / suspectsIn.size));
  const stalls: Stall[] = [];
  for (const [condition, rules] of suspectsIn) {
    const { index } = condition;
    const routes = usesStack ? routesOf(analysis)[index] : [{ stack: [] }];
    const stacks = routes.slice(0, 12).map(({ stack }) => stack);
    const others = shared.conditions.has(condition) ? shared.texts : [];
    const given = [`${budget} ${JSON.stringify(stacks)} ${rules.map(({ number }) => number).join()}`, ...others];
    let search = searches(spec).get(index);
    if (!search || !sameLists(search.given, given) || !areCurrent(search.visited, analysis)) {
      const texts = new Set([
        ...rules.flatMap((rule) => winningText(analysis, condition, slotOf(condition.rules, rule)) || []),
        ...outcomes.standings[index].emptyMatches.flatMap(({ shown }) => shown.before ?? []),
        ...others,
      ]);
      const isWorthPlaying = (rule: Rule | undefined): boolean =>
        rule ? rules.includes(rule) : takesEmptyMatches(spec);
      const played = [...texts].filter((text) =>
        [true, false].some((atLineStart) =>
          isWorthPlaying(piecesOf(analysis, condition, text, atLineStart, 1)[0].rule),
        ),
      );
      search = { given, ...(yield* playAll(analysis, index, played, stacks, budget)) };
      searches(spec).set(index, search);
    }
    stalls.push(...search.stalls);
    for (const [at, standings] of search.visited) visited.set(at, standings);
  }
  lastResult(spec).found = { given: numbers, visited, stalls };
  return stalls;
}

function* playAll(
  analysis: Analysis,
  condition: number,
  texts: readonly string[],
  stacks: readonly (readonly number[])[],
  budget: number,
): Task<Omit<Search, 'given'>> {
  const visited = new Map([[condition, analysis.outcomes.standings[condition]]]);
  const stalls = new Map<string, Stall>();
  let plays = 0;
  for (const text of texts) {
    for (const stack of plays < budget ? stacks : []) {
      for (const atLineStart of [true, false]) {
        if (++plays % 200 === 0) yield;
        const rules = play(analysis, visited, { condition, stack }, text, atLineStart);
        if (rules && !stalls.has(rules.join())) stalls.set(rules.join(), { condition, stack, text, rules });
      }
    }
  }
  yield;
  return { visited, stalls: [...stalls.values()] };
}

/** Where giving text back can lead round in a circle, one text for each state of all those conditions' DFAs together. */
function textsOfCycles(
  { spec, dfa, tables, expressions }: Analysis,
  suspects: readonly Rule[],
): { conditions: ReadonlySet<Condition>; texts: string[] } {
  const next = new Map<Condition, Set<Condition>>();
  for (const rule of suspects) {
    const ways = certainWays(spec, rule);
    for (const from of rule.conditions) {
      for (const way of ways) {
        const after = afterWay(way, { condition: from.index, stack: [] });
        const targets =
          after === 'underflow'
            ? spec.conditions
            : after
              ? spec.conditions.slice(after.condition, after.condition + 1)
              : [];
        const known = next.get(from) ?? new Set<Condition>();
        for (const target of targets) known.add(target);
        next.set(from, known);
      }
    }
  }
  // A condition from which no move leads to one of the rest lies on no cycle.
  for (let size = -1; size !== next.size;) {
    ({ size } = next);
    const entered = new Set([...next.values()].flatMap((targets) => [...targets]));
    for (const [from, targets] of next)
      if (!entered.has(from) || ![...targets].some((to) => next.has(to))) next.delete(from);
  }
  const conditions = new Set(next.keys());
  if (conditions.size === 0) return { conditions, texts: [] };
  const walk = new Walk(dfa, MOST_TEXTS);
  const all = [...new Set([...conditions].flatMap(({ index }) => tables[index].atLineStart))];
  // Among many rules only single bytes are told apart for all, and longer texts for those that give back.
  const own = new Set(suspects.map(({ number }) => expressions[number - 1]));
  const bytes =
    all.length > MOST_IN_PRODUCT
      ? dfa.samplesOf(dfa.start(all)).map((byte) => spec.alphabet.spell(String.fromCharCode(byte)))
      : [];
  walk.addRoot(dfa.start(all.length > MOST_IN_PRODUCT ? all.filter((expression) => own.has(expression)) : all));
  while (!walk.done && !walk.exhausted) walk.advance(10_000);
  const { count } = walk;
  const trail = walk.finish();
  return {
    conditions,
    texts: [...bytes, ...Array.from({ length: count - 1 }, (_, visit) => spec.alphabet.spell(trail.textOf(visit + 1)))],
  };
}

/** The rules that repeat for ever on a text, if its first token gives all back. */
function play(
  analysis: Analysis,
  visited: Search['visited'],
  start: Configuration,
  input: string,
  startsLine: boolean,
): number[] | undefined {
  const { spec } = analysis;
  const muncher = new Muncher(analysis.dfa);
  const seen: string[] = [];
  const rules: number[] = [];
  for (let [at, text, atLineStart] = [start, input, startsLine]; text !== '';) {
    const state = `${at.condition} ${at.stack.slice(-3).join()} ${atLineStart} ${text}`;
    const first = seen.indexOf(state);
    if (first > 0 && !rules.includes(rules[0], first)) return undefined;
    if (first >= 0 || seen.push(state) > LONGEST_PLAY)
      return text.length < input.length ? undefined : [...new Set(rules)];
    visited.set(at.condition, analysis.outcomes.standings[at.condition]);
    const sample = spec.alphabet.encode(toByteArray(text));
    const origin = { input: sample.symbols, from: 0, condition: spec.conditions[at.condition], atLineStart };
    const winner = candidates(analysis, muncher, origin, sample.symbols.length).next().value;
    if (!winner || mayDo(spec, winner.rule, WAYS_OUT)) return undefined;
    const match = text.slice(0, offsetOf(sample, tokenEnd(analysis, muncher, origin, winner)));
    const ways = certainWays(spec, winner.rule);
    const way = ways.find((each) => givesAllBack(each, match.length)) ?? (rules.length > 0 ? ways.at(0) : undefined);
    const after = way && afterWay(way, at);
    if (!way || typeof after !== 'object' || !(after.condition in spec.conditions)) return undefined;
    rules.push(winner.rule.number);
    const told = way.steps.findLast(({ operation }) => operation === 'setLineStart');
    atLineStart = told ? told.argument.number !== 0 : match === '' ? atLineStart : match.endsWith('\n');
    [at, text] = [after, givenBack(way, match) + text.slice(match.length)];
  }
  return undefined;
}
