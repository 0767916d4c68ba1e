import assert from 'node:assert/strict';
import { analyze, expectFindings, expectNone } from '../support/analyze';

const r = String.raw;

describe('unreachable-rule', () => {
  it('names the rule that takes a keyword', () => {
    expectFindings(`
      %%
      [a-z]+  return ID;
      "loop"  return LOOP;
      ^^^^^^ warning unreachable-rule: "loop" goes to [a-z]+ on line 2, which comes first
    `);
  });

  it('names every rule of a joint shadow', () => {
    const { diagnostics, source } = analyze('%%\n[a-m]+ ;\n[n-z]+ ;\na|z ;\n');
    const { related, witness, rule } = diagnostics.find(({ code }) => code === 'unreachable-rule');
    assert.deepEqual(
      related.map(({ span, message }) => [source.show(span), message]),
      [
        ['[a-m]+', '[a-m]+ takes "a"'],
        ['[n-z]+', '[n-z]+ takes "z"'],
      ],
    );
    assert.deepEqual([witness, rule.number], ['a', 3]);
  });

  it('needs the rule to lose in all its conditions', () =>
    expectNone('unreachable-rule', '%x X\n%%\n[a-z]+ ;\n<*>if ;\n'));
  it('knows that an anchored rule leaves the rest of the line', () =>
    expectNone('unreachable-rule', '%%\n^a ;\na ;\n'));

  it('spares a rule that REJECT can reach, and only that one', () => {
    expectFindings(`
      %option reject
      %{
      #define AGAIN REJECT
      %}
      %%
      a  { n++; REJECT; }
      a  AGAIN;
      a  ; // REJECT
      a  ;
      ^ warning unreachable-rule
    `);
  });

  it('is not silenced by variable trailing context or nowarn', () => {
    expectFindings(`
      %option nowarn
      %%
      a+/b+  ;
      x      ;
      x      ;
      ^ warning unreachable-rule
    `);
  });
});

describe('nullable-pattern', () => {
  it('says that the empty match never happens', () => {
    expectFindings(`
      %%
      [0-9]*  ;
      ^^^^^^ hint nullable-pattern: never runs a rule on empty text
      a*/b    BEGIN(0); return 1;
    `);
  });
});

describe('accept-conflict', () => {
  it('shows the shortest shared text and its winner', () => {
    expectFindings(`
      %%
      [a-z]+       return ID;
      [0-9a-f]{2}  return HEX;
      ^^^^^^^^^^^ information accept-conflict: "aa" also matches this rule, but goes to [a-z]+ on line 2
    `);
  });

  it('warns of an early catch-all', () => {
    expectFindings(`
      %%
      .       return BAD;
      [0-9]+  return NUM;
      ^^^^^^ warning accept-conflict: belongs last
    `);
  });

  const idioms = '%s S\n%%\n<S>[a-c0]+ return 0;\nif return 1;\n[a-z]+ return 2;\n[ \\n]+ ;\n. return 3;\n';
  it('leaves the idioms alone', () => expectNone('accept-conflict', idioms));
  it('reports them on request', () => {
    assert.deepEqual(
      analyze(idioms, { allConflicts: true })
        .diagnostics.filter(({ code }) => code === 'accept-conflict')
        .map(({ rule }) => rule.number),
      [3, 5],
    );
  });
  it('ignores rules that do the same', () =>
    expectNone('accept-conflict', '%%\n[ab]+ { return X; /* one */ }\n[bc]+ return  X;\n'));
});

describe('default-rule', () => {
  it('names the input and the condition', () => {
    expectFindings(r`
      %option nodefault
      %x TAG
         ^^^ warning default-rule: No rule matches "\n" in TAG, so the scanner stops
      %%
      .|\n    ;
      <TAG>.  ;
    `);
  });

  it('is information in a scanner and a hint in a filter', () => {
    expectFindings('%%\n^^ information default-rule: "b"\na return 1;\n');
    expectFindings('%%\n^^ hint default-rule\na puts("x");\n\\n return 0;\n');
  });

  it('prefers a byte that begins no rule at all', () => expectFindings('%%\n^^ hint default-rule: "b"\nax ;\n'));
  it('shows a whole letter for high bytes', () => expectFindings('%%\n^^ hint default-rule: "é"\n[\\0-\\x7f] ;\n'));
  it('keeps quiet while a broken rule might cover the gap', () =>
    expectNone('default-rule', '%%\n(. ;\n^ error unbalanced-parenthesis\n'));
});
