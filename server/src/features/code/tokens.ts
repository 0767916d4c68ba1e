// A token, from the side of the rules that return it.

import { isConstantName } from '../../actions/callees';
import { isConstant } from '../../actions/preprocessor/expand';
import type { Program } from '../../actions/program';
import { Does } from '../../actions/runtime';
import { actionSummary, mayDo, spanOfToken } from '../../spec/code/actions';
import { type Grammar, namesInC } from '../../spec/grammar';
import { actionSpan, type Rule, type Spec } from '../../spec/spec';
import { type Span, touches } from '../../text/span';
import type { Task } from '../../text/task';
import type { CodeSymbol } from './symbol';

export interface Return {
  readonly rule: Rule;
  /** Where its own action returns the token, or else its pattern. */
  readonly span: Span;
  /** Whether every match gives the token. */
  readonly always: boolean;
}

export function spellingsOf({ at, terminal }: CodeSymbol, grammar: Grammar | undefined): string[] {
  return [...new Set([at.text, ...(grammar && terminal !== undefined ? namesInC(grammar, terminal) : [])])];
}

/** Summing up every action is not worth it for a name that no summary would keep. */
function mayBeToken(program: Program, { at, meaning, isValue }: CodeSymbol): boolean {
  const macro = program.macro(at.text);
  if (!isValue || macro) return isValue && macro !== undefined && isConstant(macro);
  return (
    meaning.some(({ kind }) => kind === 'enumerator') || isConstantName(program, at.text) || at.text.startsWith('make_')
  );
}

/** It sees through macros and functions, as the summaries do. */
export function* returnsOf(spec: Spec, symbol: CodeSymbol, grammar: Grammar | undefined): Task<Return[]> {
  const { at, terminal } = symbol;
  if (terminal === undefined && !mayBeToken(spec.program(), symbol)) return [];
  const spellings = new Set([...spellingsOf(symbol, grammar), terminal ?? at.text.replace(/^make_/, '')]);
  const returns: Return[] = [];
  for (const rule of spec.allRules) {
    if (!mayDo(spec, rule, Does.yield | Does.end | Does.hidden)) continue;
    const { ways, complete } = actionSummary(spec, rule);
    const own = ways.filter(({ result }) => spellings.has(result?.symbol ?? ''));
    const written = own
      .map((way) => way.at && spanOfToken(spec, way.at))
      .find((span) => span && touches(actionSpan(rule), span.start));
    const always = complete && ways.every((way) => own.includes(way) || way.ending === 'abort');
    if (own.length > 0) returns.push({ rule, span: written ?? rule.patternSpan, always });
    yield;
  }
  return returns;
}
