import type { Entries } from '../../automata/graph';
import { type Positions, positionsOf } from '../../automata/positions';
import type { Regex } from '../../automata/regex';
import type { Scanner } from '../../scanner/tables';
import { type Alphabet, BYTES } from '../../spec/alphabet';
import { patternLabel } from '../../spec/labels';
import { lowerPattern, regexSize } from '../../spec/lower';
import { narrowed } from '../../spec/recode';
import { conditionNamed, type Rule, ruleAt, type Spec } from '../../spec/spec';
import { LIMITS } from '../../text/limits';
import { excerpt } from '../../text/phrases';
import { Refusal } from '../../text/refusal';
import type { Span } from '../../text/span';
import { type PatternSite, siteAt, siteOfDefinition, siteOfRule } from '../locate';
import { symbolAt } from '../symbols';
import type { Subject } from './protocol';

/** One pattern of a subject. */
export interface Part {
  readonly label: string;
  readonly span: Span;
  readonly rule?: Rule;
  readonly site: PatternSite;
}

export interface Resolved {
  readonly subject: Subject;
  readonly title: string;
  /** That of the parts, which for a single one need not be the spec's. */
  readonly alphabet: Alphabet;
  /** By priority. */
  readonly parts: readonly Part[];
  /** The start of a line, and if that differs, elsewhere. */
  readonly entries: Entries;
}

/** The condition, definition or rule under a cursor, and else INITIAL. */
export function subjectAt(spec: Spec, offset: number): Subject {
  const symbol = symbolAt(spec, offset);
  if (symbol && (symbol.kind === 'condition' ? conditionNamed(spec, symbol.name) : spec.definitions.has(symbol.name)))
    return { kind: symbol.kind, name: symbol.name };
  const name = siteAt(spec, offset)?.definition?.name.name;
  const rule = ruleAt(spec, offset);
  if (rule && !rule.eof) return subjectOfRule(spec, rule);
  return name ? { kind: 'definition', name } : { kind: 'condition', name: spec.conditions[0].name };
}

export function subjectOfRule(spec: Spec, rule: Rule): Subject {
  return { kind: 'rule', number: rule.number, name: patternLabel(spec, rule) };
}

export function resolve(scanner: Scanner, subject: Subject): Resolved {
  const resolved = partsOf(scanner, subject);
  const parts = resolved.parts.map((part) => {
    const { site } = part;
    return resolved.parts.length === 1 && site.pattern
      ? { ...part, site: { ...site, pattern: narrowed(site.pattern) } }
      : part;
  });
  return { ...resolved, parts, alphabet: parts.at(0)?.site.pattern?.coding?.alphabet ?? BYTES };
}

function partsOf({ spec, expressions }: Scanner, subject: Subject): Omit<Resolved, 'alphabet'> {
  const partOf = (rule: Rule): Part => ({
    label: patternLabel(spec, rule),
    span: rule.patternSpan,
    rule,
    site: siteOfRule(rule),
  });
  const isUsable = ({ number }: Rule): boolean => expressions[number - 1] !== undefined;
  if (subject.kind === 'condition') {
    const condition = conditionNamed(spec, subject.name);
    if (!condition) throw new Refusal(`The spec has no start condition ${excerpt(subject.name)}.`);
    const parts = condition.rules.filter(isUsable).map(partOf);
    const all = parts.map((_, index) => index);
    const midLine = all.filter((index) => !parts[index].rule?.pattern?.anchored);
    return {
      subject,
      title: `Start condition ${condition.name}`,
      parts,
      entries: midLine.length < all.length ? [all, midLine] : [all],
    };
  }
  if (subject.kind === 'definition') {
    const definition = spec.definitions.get(subject.name);
    const site = definition && siteOfDefinition(spec, definition);
    if (!definition || !site?.pattern)
      throw new Refusal(
        definition ? `{${subject.name}} has an error.` : `The spec has no definition ${excerpt(subject.name)}.`,
      );
    return {
      subject,
      title: `Definition ${subject.name}`,
      parts: [{ label: `{${subject.name}}`, span: definition.bodySpan, site }],
      entries: [[0]],
    };
  }
  // Edits renumber rules, so the nearest one with the same pattern is the one that was meant.
  const distance = ({ number }: Rule): number => Math.abs(number - subject.number);
  const rule =
    spec.rules
      .filter((each) => patternLabel(spec, each) === subject.name)
      .sort((a, b) => distance(a) - distance(b))[0] ?? spec.rules[subject.number - 1];
  if (!rule || !isUsable(rule))
    throw new Refusal(
      rule ? `Rule ${rule.number} has an error, or is too large.` : `The spec has no rule ${subject.number}.`,
    );
  return {
    subject: subjectOfRule(spec, rule),
    title: `Rule ${rule.number}: ${patternLabel(spec, rule)}`,
    parts: [partOf(rule)],
    entries: [[0]],
  };
}

export function regexOf({ site: { pattern }, label }: Part): Regex {
  if (!pattern || regexSize(pattern) > LIMITS.regexSize)
    throw new Refusal(`${label} passes the limit on the size of a pattern.`);
  return lowerPattern(pattern);
}

export function expressionOf(regex: Regex): Positions {
  const expression = positionsOf(regex, LIMITS.followEdges);
  if (!expression) throw new Refusal('A pattern passes the limit on the size of the NFA.');
  return expression;
}
