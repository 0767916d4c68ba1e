import { lineNumber } from '../../spec/labels';
import type { Rule, Spec } from '../../spec/spec';
import { counted, excerpt, listed } from '../../text/phrases';
import type { Task } from '../../text/task';
import { tokenOf } from './names';
import type { ListedSubject } from './protocol';
import { subjectOfRule } from './subject';

const MOST_LISTED_RULES = 10_000;

/** All that can be drawn, for the picker. */
export function* subjectsOf(spec: Spec): Task<ListedSubject[]> {
  const subjects: ListedSubject[] = [];
  for (const { name, rules } of new Map(spec.conditions.map((each) => [each.name, each])).values())
    subjects.push({ kind: 'condition', name, detail: counted(rules.length, 'rule') });
  for (const [name, { bodySpan }] of spec.definitions)
    subjects.push({ kind: 'definition', name, detail: excerpt(spec.source.show(bodySpan)) });
  for (const rule of spec.rules.filter(({ eof }) => !eof).slice(0, MOST_LISTED_RULES)) {
    subjects.push({ ...subjectOfRule(spec, rule), detail: detailOf(spec, rule) });
    yield;
  }
  return subjects;
}

function detailOf(spec: Spec, rule: Rule): string {
  const names = rule.conditions.slice(0, 50).map(({ name }) => excerpt(name));
  const where = rule.conditions.length === spec.conditions.length ? 'every condition' : listed(names, 3);
  return [tokenOf(spec, rule), `line ${lineNumber(spec, rule.patternSpan.start)}`, rule.qualified && `in ${where}`]
    .filter(Boolean)
    .join(', ');
}
