// A comparison as an editor lists it: each difference with the places of its rules, and an input to open.

import type { Scanner } from '../../scanner/tables';
import { Trace } from '../../scanner/trace';
import { placeOf } from '../../spec/places';
import { conditionNamed, type Spec } from '../../spec/spec';
import { listed, quoted } from '../../text/phrases';
import type { Task } from '../../text/task';
import { presetOf } from '../presets';
import { LEAD_INS } from '../tests';
import { scanSample } from '../tokenize';
import type { DifferenceList, ListedDifference, Preset, RuleLink } from '../views';
import type { Comparison, Difference } from './compare';
import { type Account, caveatsOf, tell, verdictText } from './report';

/** `scanner` is that of the new version. */
export function* listOfDifferences(scanner: Scanner, comparison: Comparison): Task<DifferenceList> {
  const { old, now } = comparison;
  const differences: ListedDifference[] = [];
  for (const difference of comparison.differences) {
    const told = tell(comparison, difference);
    const { kind, condition } = difference;
    differences.push({
      ...titleOf(now, difference, told.heading),
      old: kind === 'removed' ? declarationOf(old, condition) : linksOf(old, told.old),
      now: kind === 'added' ? declarationOf(now, condition) : linksOf(now, told.now),
      preset: yield* presetFor(scanner, difference),
    });
    yield;
  }
  const { bytes, codec } = old.files[0].source;
  return {
    verdict: verdictText(comparison),
    caveats: caveatsOf(comparison),
    differences,
    oldText: codec.decode(bytes),
  };
}

/** The input comes first, since a list of conditions can fill the line. */
function titleOf({ source }: Spec, difference: Difference, heading: string): { title: string; where: string } {
  if (difference.kind === 'eof') return { title: 'The end of input', where: `in ${difference.condition}` };
  if (difference.kind !== 'token') return { title: heading, where: '' };
  const { input, midLine, conditions } = difference;
  return {
    title: quoted(input, source.codec),
    where: `${midLine ? 'within a line, ' : ''}in ${listed(conditions, 6)}`,
  };
}

function linksOf(spec: Spec, account: Account): RuleLink[] {
  return account.map(({ rule, words }) => ({ words, place: rule && placeOf(spec, rule.patternSpan) }));
}

function declarationOf(spec: Spec, name: string): RuleLink[] {
  const span = conditionNamed(spec, name)?.declaration;
  return span ? [{ words: `declares ${name}`, place: placeOf(spec, span) }] : [];
}

/** A sample begins a line, so a difference within one needs a match in front that leaves the condition as it is. */
function* presetFor(scanner: Scanner, difference: Difference): Task<Preset | undefined> {
  const startCondition = difference.condition;
  if (difference.kind === 'eof') return { input: '', startCondition };
  if (difference.kind !== 'token') return undefined;
  if (!difference.midLine) return { ...presetOf(difference.input), startCondition };
  for (const lead of LEAD_INS) {
    const trace = new Trace();
    yield* scanSample(scanner, lead + difference.input, { startCondition }, trace);
    if (trace.matches.some(({ start, condition }) => start === lead.length && condition.name === startCondition))
      return { ...presetOf(lead + difference.input), startCondition };
  }
  return undefined;
}
