// What pictures and their sentences call a rule.

import { Does } from '../../actions/runtime';
import { doubtOfResult } from '../../scanner/actions/verdicts';
import { actionSummary, mayDo } from '../../spec/code/actions';
import { lineNumber } from '../../spec/labels';
import type { Rule, Spec } from '../../spec/spec';
import { excerpt } from '../../text/phrases';
import type { Part } from './subject';

/** The token that the action returns on every way that does not abort. */
export function tokenOf(spec: Spec, rule: Rule | undefined): string | undefined {
  if (!rule || !mayDo(spec, rule, Does.yield)) return undefined;
  const { ways, complete } = actionSummary(spec, rule);
  const names = new Set(
    ways
      .filter(({ ending }) => ending !== 'abort')
      .map(({ result }) => (doubtOfResult(result) ? undefined : result?.symbol)),
  );
  const [name] = names;
  return complete && names.size === 1 && name ? excerpt(name) : undefined;
}

/** Its token, or else its pattern. */
export function shortName(spec: Spec, { rule, label }: Part): string {
  return tokenOf(spec, rule) ?? label;
}

/** For a sentence, in which a bare pattern such as `.` would read as punctuation. */
export function longName(spec: Spec, { rule, label, span }: Part): string {
  if (!rule) return `the definition ${label}`;
  const token = tokenOf(spec, rule);
  return `the rule ${token ? `for ${token} ` : ''}on line ${lineNumber(spec, span.start)}`;
}
