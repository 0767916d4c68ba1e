// A sample is traced once. Each question of the table then words only the rows in view.

import type { Scanner } from '../../scanner/tables';
import { type Match, Trace } from '../../scanner/trace';
import { patternLabel, ruleLabel } from '../../spec/labels';
import { placeOf } from '../../spec/places';
import { hasErrors } from '../../spec/soundness';
import { actionOf, type Rule, ruleAt, type Spec } from '../../spec/spec';
import { excerpt, grouped, printable, quoted } from '../../text/phrases';
import type { Task } from '../../text/task';
import { type Sample, unitsOf, whyItStopped } from '../sample';
import { scanSample } from '../tokenize';
import { effectsOfMatch } from './effects';
import type { MatchesPage, MatchesQuery, MatchRow, SpecCursor } from './protocol';

export interface Traced {
  readonly spec: Spec;
  readonly sample: Sample;
  readonly trace: Trace;
  readonly stop?: string;
}

/** Rows on each side of those in view, so that a short scroll shows no gap. */
const MARGIN = 60;
const MOST_IN_VIEW = 500;

export function* traceSample(scanner: Scanner, sample: Sample, startCondition: string | undefined): Task<Traced> {
  const { spec } = scanner;
  const trace = new Trace();
  const scan = yield* scanSample(scanner, sample.bytes, { startCondition }, trace);
  return { spec, sample, trace, stop: whyItStopped(spec, scan) };
}

const matchCount = (count: number): string => `${grouped(count)} ${count === 1 ? 'match' : 'matches'}`;

export function pageOfMatches(traced: Traced, query: MatchesQuery): MatchesPage {
  const { spec, sample, trace, stop } = traced;
  const { matches } = trace;
  const rule = query.cursor && ruleAtCursor(spec, query.cursor);
  const marked: number[] = [];
  if (rule) matches.forEach((match, index) => match.rule === rule && marked.push(index));
  const listed = rule && query.onlyMarked ? marked : undefined;
  const total = (listed ?? matches).length;
  const count = Math.max(0, Math.min(query.count, MOST_IN_VIEW));
  const top = Math.max(0, Math.min(query.first, total - count));

  let found: number | undefined;
  if (query.at !== undefined) {
    const index = matchAt(matches, sample.starts[query.at] ?? sample.bytes.length);
    const row = listed ? listed.indexOf(index) : index;
    found = row < 0 ? undefined : row;
  } else if (query.seeksMarked) found = listed ? 0 : (marked.find((index) => index >= top) ?? marked.at(0));

  // The view may put the row that was found at its top or at its bottom.
  const [low, high] = found === undefined ? [top, top + count] : [found - count, found + count];
  const first = Math.max(0, low - MARGIN);
  const rows = Array.from({ length: Math.min(total, high + MARGIN) - first }, (_, i) =>
    rowOf(traced, listed ? listed[first + i] : first + i, rule),
  );
  const cut = trace.count > matches.length ? `The first ${grouped(matches.length)} of ` : '';
  return {
    total,
    first,
    rows,
    found,
    summary: cut + matchCount(trace.count) + (hasErrors(spec) ? '; the spec has errors' : ''),
    marked: rule && `${marked.length === 0 ? 'None' : grouped(marked.length)} by ${ruleLabel(spec, rule)}`,
    stop,
  };
}

function ruleAtCursor(spec: Spec, cursor: SpecCursor): Rule | undefined {
  const file = spec.files.find(({ path }) => path === cursor.path);
  if (!file) return undefined;
  const offset = file.source.offsetAt(cursor);
  // The cursor may be in the indentation of a rule.
  const { start } = file.source.line(file.source.lineOf(offset));
  return ruleAt(spec, file.start + Math.max(offset, start + file.source.indentationAt(offset).length));
}

/** Of the matches that hold a byte the last, which is the one that kept it. Failing that, the last one before it. */
function matchAt(matches: readonly Match[], offset: number): number {
  const holder = matches.findLastIndex(({ start, end }) => start <= offset && offset < end);
  return holder >= 0 ? holder : matches.findLastIndex(({ start }) => start <= offset);
}

function rowOf({ spec, sample, trace }: Traced, index: number, markedRule: Rule | undefined): MatchRow {
  const match = trace.matches[index];
  const { rule, start, end, followed } = match;
  const guess = followed.verdict.uncertain ?? followed.guess?.message;
  return {
    number: index + 1,
    ...unitsOf(sample, { offset: start, length: end - start }),
    text: rule?.eof ? 'end of input' : quoted(match.text ?? sample.bytes.slice(start, end), sample.codec, 120),
    rule: rule && {
      pattern: patternLabel(spec, rule),
      action: excerpt(spec.source.codec.decode(actionOf(rule)?.text ?? ''), 160),
      place: placeOf(spec, rule.patternSpan),
    },
    condition: excerpt(match.condition.name),
    effects: effectsOfMatch(spec, match, sample.codec),
    guess: guess && printable(guess),
    followsGuess: index >= (trace.firstGuess ?? Infinity),
    marked: rule !== undefined && rule === markedRule,
  };
}
