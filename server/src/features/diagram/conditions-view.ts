import type { Diagnostic } from '../../checks/run';
import { ruleLabel } from '../../spec/labels';
import { placeOf } from '../../spec/places';
import { type Condition, conditionNamed, type Spec } from '../../spec/spec';
import { counted, excerpt, listed } from '../../text/phrases';
import type { Task } from '../../text/task';
import { toDot } from './dot';
import { drawConditions } from './draw-conditions';
import { type ConditionFault, conditionFaults, noteOf } from './findings';
import type { DiagramState, LegendEntry, Note, Sketch, Subject } from './protocol';
import { conditionSwitches, type Switch, type Target } from './switches';

/** More conditions than this cannot be read in one picture, and their arrows' labels take long to lay out. */
export const MOST_LABELLED = 24;
const MOST_NOTED_RULES = 3;

const LEGEND = [
  { mark: 'inclusive', text: 'inclusive: rules without a condition run here too' },
  { mark: 'unknown', sign: '?', text: 'unknown target: a variable, or code that is not followed' },
  { mark: 'fault', text: 'a reported fault' },
  { mark: 'hint', text: 'a hint' },
] as const satisfies LegendEntry[];

/** `states` holds every condition, also where the picture has only the subject's neighbours. */
export function* conditionsSketch(
  spec: Spec,
  subject: Subject,
  findings: readonly Diagnostic[],
  allArrows: boolean,
): Task<Sketch> {
  const { conditions } = spec;
  const switches = yield* conditionSwitches(spec);
  const faults = conditionFaults(spec, findings);
  const isLarge = conditions.length > MOST_LABELLED;
  const focus = conditionOf(spec, subject);
  const partial = isLarge && !allArrows;
  const drawing = drawConditions(spec, switches, faults, {
    around: partial ? focus : undefined,
    labelled: partial || !isLarge,
  });
  const states = [];
  for (const condition of conditions) {
    states.push(describeCondition(spec, condition, switches, faults));
    yield;
  }
  return {
    subject,
    stage: 'conditions',
    caption: `${counted(conditions.length, 'start condition')}${partial ? `. The arrows are those to and from ${excerpt(focus.name)}` : ''}.`,
    partial,
    dot: toDot(drawing),
    states: partial ? states.map((state) => ({ ...state, opens: { kind: 'condition', name: state.name } })) : states,
    notes: faults.map(({ finding }) => noteOf(spec, finding)),
    legend: LEGEND.filter(({ mark }) => drawing.nodes.some(({ roles }) => roles?.includes(mark))),
    extras: isLarge ? ['arrows'] : [],
    frames: [],
  };
}

function conditionOf(spec: Spec, subject: Subject): Condition {
  const ofRule = subject.kind === 'rule' ? spec.rules[subject.number - 1]?.conditions[0] : undefined;
  const named = subject.kind === 'condition' ? conditionNamed(spec, subject.name) : undefined;
  return ofRule ?? named ?? spec.conditions[0];
}

function wayTo(target: Target): string {
  if (target === 'back') return 'Back to the condition on the stack';
  return target === 'unknown' ? 'To an unknown condition' : `To ${excerpt(target.name)}`;
}

function describeCondition(
  spec: Spec,
  condition: Condition,
  switches: readonly Switch[],
  faults: readonly ConditionFault[],
): DiagramState {
  const { index, name, rules, exclusive, declaration = spec.marker } = condition;
  const sources = switches.filter(({ to }) => to === condition).map(({ from }) => excerpt(from.name));
  const entered = sources.length > 0 ? ` It is entered from ${listed(sources, 6)}.` : '';
  const exits = switches
    .filter(({ from }) => from === condition)
    .flatMap(({ to, rules: by }) =>
      by.slice(0, MOST_NOTED_RULES).map((rule, i): Note => {
        const more = i === MOST_NOTED_RULES - 1 && by.length > i + 1 ? `, and by ${by.length - i - 1} more` : '';
        return { text: `${wayTo(to)} by ${ruleLabel(spec, rule)}${more}`, range: placeOf(spec, rule.patternSpan) };
      }),
    );
  const own = faults.filter(({ conditions }) => conditions.includes(condition));
  return {
    id: index,
    name,
    description: `${excerpt(name)} is ${exclusive ? 'exclusive' : 'inclusive'}, with ${counted(rules.length, 'active rule')}.${entered}`,
    range: declaration && placeOf(spec, declaration),
    notes: [...own.map(({ finding }) => noteOf(spec, finding)), ...exits],
  };
}
