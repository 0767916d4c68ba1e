import calc from '../../../examples/calc.jflex';
import mistakes from '../../../examples/mistakes.l';
import type { Subject } from '../../../server/src/features/diagram/protocol';
import type { Work } from '../work/work';
import backingUp from './backing-up.l';
import blankJflex from './blank.jflex';
import blank from './blank.l';
import keywordsJflex from './keywords.jflex';
import keywords from './keywords.l';
import nestedComments from './nested-comments.l';
import secondLast from './second-last.l';
import upto from './upto.jflex';

export interface Example {
  readonly id: string;
  readonly title: string;
  readonly work: Work;
  /** It opens with the automaton of this, or else with the table of matches. */
  readonly subject?: Subject;
}

const inDialect =
  (dialect: Work['dialect']) =>
  (title: string, spec: string, sample: string, subject?: Subject): Example => ({
    id: `${dialect}: ${title}`,
    title,
    work: { dialect, spec, sample },
    subject,
  });
const [flex, jflex] = [inDialect('flex'), inDialect('jflex')];

/** The first is what a new visitor sees, so it needs neither graph layout nor the Unicode tables. */
export const EXAMPLES: readonly Example[] = [
  flex('A keyword that never matches', keywords, 'while count < 10\n  count = count + 1\n'),
  flex('The textbook DFA: (a|b)*a(a|b)', secondLast, 'babab', { kind: 'rule', name: '(a|b)*a(a|b)', number: 1 }),
  flex('Maximal munch and backing up', backingUp, '1..5,3.14', { kind: 'condition', name: 'INITIAL' }),
  flex('Nested comments', nestedComments, 'one (* two (* three *) four *) five\n'),
  flex('Mistakes that flex accepts', mistakes, 'while 1,5 "a" + "b"\n'),
  flex('New flex spec', blank, ''),
  jflex('A keyword that never matches, in JFlex', keywordsJflex, 'while count < 10\n'),
  jflex('Comments with the ~ operator', upto, 'a /* one */ b /* two */\n'),
  jflex('A calculator with Unicode names', calc, 'let π = 3.14 (* a (* nested *) comment *)\nlet größe = 2 * π\n'),
  jflex('New JFlex spec', blankJflex, ''),
];
