// Cycles of rules that take no input. They are played through on summaries here, and a scan must then confirm them.

import { Does } from '../actions/runtime';
import { candidates, tokenEnd } from '../scanner/candidates';
import { Muncher } from '../scanner/munch';
import { mayDo, readAllCode, rulesThat } from '../spec/code/actions';
import { namingAny } from '../spec/code/hints';
import { perConduct } from '../spec/code/versions';
import { offsetOf } from '../spec/input';
import { type Condition, type Rule, slotOf, type Spec, takesEmptyMatches } from '../spec/spec';
import { toByteArray } from '../text/codec';
import { sameLists } from '../text/lists';
import type { Task } from '../text/task';
import type { Analysis } from './analysis';
import { conditionsOnCycles, MOST_TEXTS, textsOfCycles } from './cycles';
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
  readonly stacks: readonly (readonly number[])[];
  readonly others: readonly string[];
  /** The standings of the conditions that were played in, by index. */
  readonly visited: Map<number, object>;
  readonly stalls: Stall[];
}

/** What follows from the suspects and their actions, and what was last found from that. */
interface Plan {
  readonly suspects: readonly number[];
  readonly usesStack: boolean;
  /** The conditions that have a suspect, and those on a cycle, by index. */
  readonly starts: readonly number[];
  readonly cyclic: readonly number[];
  readonly searches: Map<number, Search>;
  shared?: { readonly tables: readonly object[]; readonly texts: readonly string[] };
}

const plans = perConduct((): { last?: Plan } => ({}));

function planFor(spec: Spec, rules: readonly Rule[]): Plan {
  const { last } = plans(spec);
  const suspects = rules.map(({ number }) => number);
  if (last && sameLists(last.suspects, suspects)) return last;
  return (plans(spec).last = {
    suspects,
    usesStack: rules.some((rule) => mayDo(spec, rule, Does.pop)),
    starts: [...new Set(rules.flatMap(({ conditions }) => conditions))].map(({ index }) => index),
    cyclic: conditionsOnCycles(spec, rules).map(({ index }) => index),
    searches: new Map(),
  });
}

const EMPTY_STACK = [[]];
const NO_TEXTS: readonly string[] = [];

export function* findStalls(analysis: Analysis, suspects: readonly Rule[]): Task<Stall[]> {
  const { spec, outcomes } = analysis;
  const plan = planFor(spec, suspects);
  if (plan.usesStack) yield* readAllCode(spec);
  const tables = plan.cyclic.map((index) => analysis.tables[index]);
  if (!plan.shared || !sameLists(plan.shared.tables, tables))
    plan.shared = { tables, texts: textsOfCycles(analysis, tables, suspects) };
  const cyclic = new Set(plan.cyclic);
  const budget = Math.max(MOST_TEXTS, Math.floor(MOST_PLAYS / plan.starts.length));
  const stalls: Stall[] = [];
  for (const index of plan.starts) {
    const routes = plan.usesStack ? routesOf(analysis)[index] : undefined;
    const stacks = routes?.slice(0, 12).map(({ stack }) => stack) ?? EMPTY_STACK;
    const others = cyclic.has(index) ? plan.shared.texts : NO_TEXTS;
    let search = plan.searches.get(index);
    if (!search || !isCurrent(search, stacks, others, outcomes.standings)) {
      const texts = textsToPlay(analysis, spec.conditions[index], suspects, others);
      search = { stacks, others, ...(yield* playAll(analysis, index, texts, stacks, budget)) };
      plan.searches.set(index, search);
    }
    stalls.push(...search.stalls);
  }
  return stalls;
}

function isCurrent(
  search: Search,
  stacks: Search['stacks'],
  others: readonly string[],
  standings: readonly object[],
): boolean {
  let isSame = sameLists(search.others, others) && sameLists(search.stacks, stacks, sameLists);
  search.visited.forEach((known, index) => (isSame &&= standings[index] === known));
  return isSame;
}

/** Of the suspects' own texts and the others, those that begin with a match of a suspect, or with none. */
function textsToPlay(
  analysis: Analysis,
  condition: Condition,
  suspects: readonly Rule[],
  others: readonly string[],
): string[] {
  const texts = new Set([
    ...suspects.flatMap(
      (rule) =>
        (rule.conditions.includes(condition) && winningText(analysis, condition, slotOf(condition.rules, rule))) || [],
    ),
    ...analysis.outcomes.standings[condition.index].emptyMatches.flatMap(({ shown }) => shown.before ?? []),
    ...others,
  ]);
  const isWorthPlaying = (text: string, atLineStart: boolean): boolean => {
    const { rule } = piecesOf(analysis, condition, text, atLineStart, 1)[0];
    return rule ? suspects.includes(rule) : takesEmptyMatches(analysis.spec);
  };
  const { atLineStart, midLine } = analysis.tables[condition.index];
  return [...texts].filter(
    (text) => isWorthPlaying(text, true) || (atLineStart !== midLine && isWorthPlaying(text, false)),
  );
}

function* playAll(
  analysis: Analysis,
  condition: number,
  texts: readonly string[],
  stacks: readonly (readonly number[])[],
  budget: number,
): Task<Pick<Search, 'visited' | 'stalls'>> {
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
