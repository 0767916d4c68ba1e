import assert from 'node:assert/strict';
import fc from 'fast-check';
import { analyze, scanText } from '../support/analyze';
import { compiledTokens, MOST_TOKENS, PRELUDE } from '../support/flex';
import { input, plainPattern, rulePattern, specs } from '../support/random-specs';
import { describeWith, runs } from '../support/tools';

const HELPERS = `%option stack
%{
#define TOK(n) do { SAVE; return n; } while (0)
#define GO(where) BEGIN where
static void enter(int condition);
%}
`;
const EOF_RULES =
  '<X><<EOF>> { BEGIN(INITIAL); saved_length = 0; return 90; }\n<S><<EOF>> { BEGIN 0; saved_length = 0; return 91; }\n';
const USER_CODE = 'static void enter(int condition) { if (YY_START != condition) yy_push_state(condition); }\n';

const action = fc.constantFrom(
  'TOK(#);',
  'TOK(#);',
  '{ SAVE; return (#); }',
  ';',
  '|',
  'ECHO;',
  'yymore();',
  'REJECT;',
  '{ if (yyleng > 2) REJECT; TOK(#); }',
  '{ BEGIN(X); TOK(#); }',
  'BEGIN S;',
  '{ BEGIN 0; TOK(#); }',
  '{ GO(X); yymore(); }',
  '{ yy_push_state(S); TOK(#); }',
  '{ yy_pop_state(); TOK(#); }',
  '{ enter(X); TOK(#); }',
  '{ if (yyleng > 1) yyless(1); TOK(#); }',
  '{ if (yyleng > 1) yyless(yyleng - 1); TOK(#); }',
  '{ yyless(0); BEGIN(YY_START == X ? S : X); }',
  "{ SAVE; unput('c'); return #; }",
  "{ unput('b'); unput('A'); BEGIN(X); }",
  "{ if (yytext[0] == 'c') yyterminate(); TOK(#); }",
);

describeWith(['flex', 'cc'], 'random actions against the compiled scanner', () => {
  it('gives the same tokens, and is sure of them', () => {
    const pattern = fc.oneof(
      fc.constantFrom('a', 'b', 'c', '[ab]+', '.', '^a', 'a/b', '\\n'),
      plainPattern,
      rulePattern,
    );
    fc.assert(
      fc.property(
        specs({ action, pattern, maxRules: 8 }),
        fc.array(input, { minLength: 8, maxLength: 8 }),
        (rules, texts) => {
          const spec = `${PRELUDE}${HELPERS}${rules}<*>\\001 ;\n${EOF_RULES}`;
          const bench = analyze(`${spec}%%\n${USER_CODE}`);
          compiledTokens(spec, texts, USER_CODE).forEach((real, i) => {
            const { tokens, stop } = scanText(bench, texts[i]);
            assert.deepEqual(
              tokens.filter(({ uncertain }) => uncertain),
              [],
            );
            const ours = tokens
              .filter(({ kind }) => kind !== 'skipped')
              .map(({ name, kind, text }) => `${kind === 'unmatched' ? -1 : name}:${text}`)
              .slice(0, MOST_TOKENS);
            const endless = stop.reason === 'empty-token' || stop.reason === 'limit';
            assert.deepEqual(ours, endless ? real.slice(0, ours.length) : real, JSON.stringify(texts[i]));
          });
        },
      ),
      runs(60),
    );
  });
});
