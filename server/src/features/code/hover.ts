import type { Declaration } from '../../actions/names/declaration';
import type { Analysis } from '../../analysis/analysis';
import { setsOf } from '../../analysis/part-sets';
import { examplesOf } from '../../automata/examples';
import type { Grammar } from '../../spec/grammar';
import { lineNumber, patternLabel } from '../../spec/labels';
import { fileAt, type Rule } from '../../spec/spec';
import { counted, listed, quoted } from '../../text/phrases';
import type { Task } from '../../text/task';
import type { Hover } from '../hover/hover';
import type { Markup } from '../markup';
import { scanSample } from '../tokenize';
import { commentOn, linesOf } from './excerpts';
import type { Names } from './names';
import { spotOf } from './navigation';
import { principal } from './resolve';
import { codeSymbolAt } from './symbol';
import { type Return, returnsOf } from './tokens';

const MOST_LINES = 7;
const MOST_EXAMPLES = 5;

/** Nothing for a name that only the generator declares. Without an analysis, a token has no examples. */
export function* codeHoverAt(
  names: Names,
  offset: number,
  grammar: Grammar | undefined,
  analysis: Analysis | undefined,
  markup: Markup,
): Task<Hover | undefined> {
  const symbol = codeSymbolAt(names, offset, grammar);
  if (!symbol) return undefined;
  const { span, meaning, terminal, at } = symbol;
  const returns = yield* returnsOf(names.spec, symbol, grammar);
  const asToken =
    returns.length > 0 || terminal !== undefined ? yield* tokenLines(names, returns, analysis, markup) : [];
  if (grammar && terminal !== undefined) {
    const line = (grammar.tokens.get(terminal)?.start.line ?? 0) + 1;
    const place = `${markup.text(grammar.name)}, line ${line}; ${counted(grammar.usesOf(terminal).length, 'use')} in its rules`;
    return { span, text: markup.block([grammar.declarationOf(terminal)], '') + markup.lines([...asToken, place]) };
  }
  if (meaning.length === 0)
    return returns.length > 0
      ? { span, text: markup.lines([`${markup.strong('Token')} ${markup.code(at.text)}`, ...asToken]) }
      : undefined;

  const all = principal(names, meaning);
  const shown = all.slice(0, all[0].kind === 'function' ? 3 : 1);
  const comment = [...shown, ...meaning.filter(({ isForward }) => isForward)]
    .map((each) => commentOn(names, each))
    .find(Boolean);
  const supplied = all[0].kind === 'macro' || all[0].kind === 'function' ? names.supplied.get(at.text) : undefined;
  const code = shown.flatMap((each) => linesOf(names, each, MOST_LINES - (comment ? 2 : 0)));
  const others = all.length > shown.length ? `, and ${counted(all.length - shown.length, 'other declaration')}` : '';
  const lines = [
    comment && markup.text(comment),
    ...asToken,
    supplied && markup.text(supplied.meaning),
    markup.text(origin(names, all[0]) + others),
  ];
  return { span, text: markup.block(code, names.java ? 'java' : 'cpp') + markup.lines(lines) };
}

function origin(names: Names, { at, kind, owner, until }: Declaration): string {
  const spot = spotOf(names, at.code, at);
  const path = 'path' in spot ? spot.path : fileAt(names.spec, spot.span.start).path;
  const line = 'path' in spot ? spot.range.start.line + 1 : lineNumber(names.spec, spot.span.start);
  const place = `line ${line}${path === undefined ? '' : ` of ${path.replace(/.*[/\\]/, '')}`}`;
  if (until !== undefined) return `${kind === 'parameter' ? 'Parameter' : 'Local'}, on ${place}`;
  return owner && !owner.startsWith('{') ? `Member of ${owner}, on ${place}` : `On ${place}`;
}

function* tokenLines(
  { spec }: Names,
  returns: readonly Return[],
  analysis: Analysis | undefined,
  markup: Markup,
): Task<string[]> {
  if (returns.length === 0) return ['No rule is seen to return it.'];
  const examples = new Set<string>();
  for (const { rule, always } of returns.slice(0, 20))
    if (analysis && always && !rule.eof && examples.size < MOST_EXAMPLES)
      for (const text of yield* textsWonBy(analysis, rule, returns.length > 2 ? 1 : 3)) examples.add(text);
  const texts = [...examples].slice(0, MOST_EXAMPLES).map((text) => markup.code(quoted(text, spec.source.codec, 30)));
  const rules = returns.map(
    ({ rule, always }) =>
      `${markup.code(patternLabel(spec, rule))} (line ${lineNumber(spec, rule.patternSpan.start)}${always ? '' : ', at times'})`,
  );
  return [
    ...(texts.length > 0 ? [`${markup.strong('examples')}: ${texts.join(', ')}`] : []),
    `${markup.strong('returned by')}: ${listed(rules, 3)}`,
  ];
}

/** A text that the pattern matches may still go to another rule, so each is scanned. */
function* textsWonBy(analysis: Analysis, rule: Rule, wanted: number): Task<string[]> {
  const win = analysis.outcomes.winOf(rule);
  if (!win) return [];
  const sets = wanted > 1 && rule.pattern && !rule.pattern.context ? setsOf(rule.pattern) : undefined;
  const texts = new Set(rule.pattern?.context ? [] : [win.text]);
  for (const symbols of sets ? examplesOf(sets.expression, 2 * wanted) : []) {
    const text = analysis.spec.alphabet.spell(symbols);
    const [first] = (yield* scanSample(analysis, text, { startCondition: win.condition.name, actions: false })).tokens;
    if (first.rule === rule && first.text === text) texts.add(text);
  }
  return [...texts].slice(0, wanted);
}
