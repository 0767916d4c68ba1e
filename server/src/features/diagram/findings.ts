// Which findings of the checks belong to which part of a picture. A picture judges nothing itself.

import { advance } from '../../automata/graph';
import type { DiagnosticCode } from '../../checks/codes';
import type { Diagnostic } from '../../checks/run';
import { placeOf } from '../../spec/places';
import { type Condition, type Rule, ruleAt, type Spec } from '../../spec/spec';
import type { Note, Stage, Subject } from './protocol';
import type { Built } from './stages';
import type { Resolved } from './subject';

const CONFLICTS: readonly DiagnosticCode[] = ['accept-conflict', 'unreachable-rule', 'unreachable-alternative'];

/** The faults of a start condition, as its node names them. */
export const CONDITION_FAULTS: Readonly<Partial<Record<DiagnosticCode, string>>> = {
  'trapped-condition': 'never left',
  'unused-condition': 'never entered',
  'unknown-condition-in-action': 'unknown target',
  'stack-underflow': 'empty stack',
  'endless-loop': 'endless loop',
  'empty-token-loop': 'endless loop',
  'endless-eof': 'endless at EOF',
  'missing-eof-rule': 'no EOF rule',
  'default-rule': 'unmatched input',
  'runaway-delimiter': 'runs past its end',
};

/** No other picture need wait for the checks. */
export function marksFindings(stage: Stage, { kind }: Subject): boolean {
  return stage === 'conditions' || (kind === 'condition' && (stage === 'dfa' || stage === 'thompson-dfa'));
}

export const isFault = ({ severity }: Diagnostic): boolean => severity !== 'hint';

export function noteOf(spec: Spec, finding: Diagnostic): Note {
  return { text: finding.message, range: placeOf(spec, finding.span), level: isFault(finding) ? 'fault' : 'hint' };
}

/** For each state, the findings that say that its winner takes text from another of its rules. */
export function conflictsIn(
  { parts, alphabet }: Resolved,
  { graph }: Built,
  findings: readonly Diagnostic[],
): (state: number) => Diagnostic[] {
  const conflicts = findings.filter(({ code }) => CONFLICTS.includes(code));
  const leadsTo = (text: string, state: number): boolean =>
    [...alphabet.symbolsOf(text)]
      .reduce((states, symbol) => advance(graph, states, symbol.charCodeAt(0)), [graph.starts[0]])
      .includes(state);
  return (state) => {
    const [winner, ...losers] = graph.accepts(state).map((index) => parts[index]);
    return conflicts.filter(
      ({ code, rule, related, witness = '' }) =>
        losers.some((loser) => loser.rule === rule) &&
        related?.some(({ span }) => span.start === winner.span.start) &&
        // The same two rules may overlap elsewhere on purpose.
        (code !== 'unreachable-alternative' || leadsTo(witness, state)),
    );
  };
}

export interface ConditionFault {
  readonly finding: Diagnostic;
  readonly conditions: readonly Condition[];
  readonly rule?: Rule;
}

/** Those above a hint come first. */
export function conditionFaults(spec: Spec, findings: readonly Diagnostic[]): ConditionFault[] {
  return findings
    .filter(({ code }) => code in CONDITION_FAULTS)
    .sort((a, b) => Number(isFault(b)) - Number(isFault(a)))
    .map((finding) => {
      const isInAction = finding.code === 'unknown-condition-in-action';
      const rule = isInAction ? ruleAt(spec, finding.span.start) : finding.rule;
      return { finding, rule, conditions: finding.condition ? [finding.condition] : (rule?.conditions ?? []) };
    });
}
