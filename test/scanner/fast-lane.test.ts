import assert from 'node:assert/strict';
import fc from 'fast-check';
import { FLEX } from '../../server/src/dialects/flex/flex';
import { JFLEX } from '../../server/src/dialects/jflex/jflex';
import { scanSample } from '../../server/src/features/tokenize';
import { UTF8 } from '../../server/src/text/codec';
import { finish } from '../../server/src/text/task';
import { analyze } from '../support/analyze';
import { runs } from '../support/tools';

const PATTERNS = String.raw`a ^a ^b+ a+ ab abc a*b? [a-c]+ b$ a/c \n \r \r\n \n+ a\n ^\n " "+ é ^é+ . [^a]`.split(
  / (?!"\+)/,
);
const PIECES = ['a', 'b', 'c', ' ', '\n', '\r', '\r\n', 'é', '\u2028', 'a'.repeat(70), 'abc'];

/** With a trace, a scan takes every token by itself. */
const NO_LANE = { begin: () => undefined, noteGuess: () => undefined };

const WRITERS = [
  [FLEX, (rules) => `%s B\n%%\n${rules}`, 'BEGIN(B);', 'BEGIN(INITIAL);'],
  [JFLEX, (rules) => `%%\n%int\n%state B\n%%\n${rules}[^] { }\n`, 'yybegin(B);', 'yybegin(YYINITIAL);'],
];

describe('the fast lane', () => {
  for (const [dialect, specOf, ...switches] of WRITERS) {
    it(`gives the tokens that single steps give, for ${dialect.id}`, () => {
      const action = fc.constantFrom('', '', 'return 1;', 'return 2;', 'return 3;', ...switches);
      const rule = fc.tuple(fc.constantFrom('', '', '<B>'), fc.constantFrom(...PATTERNS), action);
      const pieces = fc.array(fc.constantFrom(...PIECES), { minLength: 20, maxLength: 80 });
      fc.assert(
        fc.property(fc.array(rule, { minLength: 3, maxLength: 12 }), pieces, (rules, sample) => {
          const lines = rules.map(([prefix, pattern, code]) => `${prefix}${pattern} { ${code} }\n`);
          const { analysis } = analyze(specOf(lines.join('')), { dialect });
          const tokensOf = (trace?) =>
            Array.from(
              finish(scanSample(analysis, UTF8.encode(sample.join('').repeat(8)), {}, trace)).tokens,
              ({ rule, offset, length, condition, atLineStart }) =>
                `${rule?.number} ${offset}+${length} ${condition.name} ${atLineStart}`,
            );
          assert.deepEqual(tokensOf(), tokensOf(NO_LANE));
        }),
        runs(150),
      );
    });
  }
});
