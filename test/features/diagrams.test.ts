import assert from 'node:assert/strict';
import fc from 'fast-check';
import { ByteSet } from '../../server/src/automata/byte-set';
import { JFLEX } from '../../server/src/dialects/jflex/jflex';
import { fallbacksAmong } from '../../server/src/features/diagram/fallbacks';
import { subjectsOf } from '../../server/src/features/diagram/listing';
import { build } from '../../server/src/features/diagram/stages';
import { resolve } from '../../server/src/features/diagram/subject';
import { Sketcher } from '../../server/src/features/diagram/view';
import { exportJson } from '../../server/src/features/export/diagrams';
import { finish } from '../../server/src/text/task';
import { analyze } from '../support/analyze';
import { specs } from '../support/random-specs';
import { folderWith, lexlens, runs } from '../support/tools';

function sketch(text, request = {}, settings = {}) {
  const { analysis, diagnostics, spec } = analyze(text, settings);
  const subject = { kind: 'condition', name: spec.conditions[0].name };
  const whole = { subject, stage: 'dfa', focus: [], input: '', ...request };
  return finish(new Sketcher().sketch(analysis, whole, 100_000, diagnostics));
}

const unquoted = (label) => label.replaceAll('\\n', ' ').replace(/\\(.)/g, '$1');
const nodesOf = ({ dot }, role = '') =>
  [...dot.matchAll(/\[id="\w+", class="(.*?)", label="(.*?)", shape/g)]
    .filter((match) => match[1].includes(role))
    .map((match) => unquoted(match[2]));
const arrowsOf = ({ dot }) =>
  [...dot.matchAll(/class="from-(\w+) to-(\w+)( fault)?", label="(.*?)"[,\]]/g)].map(
    ([, from, to, fault = '', label]) => `${from} ${to} ${unquoted(label)}${fault}`,
  );

describe('the automaton', () => {
  const KEYWORDS = '%%\nif return IF;\nwhile return WHILE;\n[a-z]+ return ID;\n.|\\n return ERROR;\n';

  it('names a state by its token, and shows its set on demand', () => {
    const spec = '%%\nif return IF;\n[0-9]+ ;\nx return f();\n';
    assert.deepEqual(nodesOf(sketch(spec)).sort(), ['IF', 'S0', 'S1', '[0-9]+', 'x']);
    assert.ok(nodesOf(sketch(spec, { extras: ['sets'] })).includes('S4: IF {#1}'));
  });

  it('names no token for an action that may return another, or none', () =>
    assert.deepEqual(nodesOf(sketch('%%\na return f() ? A : B;\nb if (f()) return B;\n'), 'accepting'), ['a', 'b']));

  it('is amber only where a finding reports the conflict', () => {
    const shadowed = '%%\n[a-z]+ return ID;\nif return IF;\n. return ERROR;\n';
    assert.deepEqual(nodesOf(sketch(KEYWORDS), 'fault'), []);
    assert.deepEqual(nodesOf(sketch(shadowed), 'fault'), ['ID beats IF']);
    assert.match(sketch(shadowed).notes[0].text, /never runs/);
    assert.deepEqual(nodesOf(sketch(shadowed, {}, { levels: { 'unreachable-rule': 'off' } }), 'fault'), []);
    const jflex = '%%\n%int\n%%\n[a-z]+ { return ID; }\n"if" { return IF; }\n';
    assert.deepEqual(nodesOf(sketch(jflex, {}, { dialect: JFLEX }), 'fault'), ['ID beats IF']);
  });

  it('gives each state its shortest input, its rule and its moves', () => {
    const { description, range } = sketch('%%\nif return IF;\n[a-z]+ ;\n').states[3];
    assert.equal(
      description,
      'S3 = {#1,2,#2}. The shortest input that reaches it is "if". Text that ends here goes to the rule for IF on line 2, which comes before the rule on line 3. Moves: [a-z] → S1.',
    );
    assert.equal(range.start.line, 1);
  });

  it('folds the arrows from keywords to identifiers into the legend', () => {
    const [folded, full] = [sketch(KEYWORDS), sketch(KEYWORDS, { extras: ['arrows'] })];
    assert.equal(folded.legend.at(-1).text, 'any other [a-z] leads to the ID that loops');
    const starred = nodesOf(folded).filter((label) => label.endsWith('*'));
    assert.equal(starred.length, 7);
    assert.equal(full.dot.split('->').length - folded.dot.split('->').length, 7);
  });

  it('draws the moves that both starts share once, unless the second lacks one of the first', () => {
    const fromSecond = (rules) =>
      arrowsOf(sketch(`%%\na ;\nb ;\nc ;\nd ;\n${rules}`)).filter((arrow) => arrow.startsWith('s1 '));
    assert.deepEqual(
      fromSecond('^e ;\ne ;\n').map((arrow) => arrow.slice(6)),
      ['else as', 'e'],
    );
    assert.equal(fromSecond('^e ;\n').length, 4);
  });

  it('folds no arrow that the legend would misstate', () => {
    const { graph } = finish(
      build(
        resolve(analyze(`${KEYWORDS}while-[a-c] ;\n[a-z]+[0-9] ;\n`).analysis, { kind: 'condition', name: 'INITIAL' }),
        'dfa',
        1000,
      ),
    );
    const fallbacks = fallbacksAmong(graph, [...Array(graph.size).keys()]);
    assert.ok(fallbacks.length > 0);
    for (const { sources, set, target } of fallbacks) {
      for (const edges of [...sources].map(graph.edges)) {
        for (const byte of ByteSet.ALL.members()) {
          const drawn = edges.find((edge) => edge.to !== target && edge.set.has(byte))?.to;
          assert.equal(drawn ?? (set.has(byte) ? target : undefined), edges.find((edge) => edge.set.has(byte))?.to);
        }
      }
    }
  });

  it('tells each step in whole sentences', () =>
    assert.deepEqual(
      sketch('%%\nabc return ABC;\na return A;\n. ;\n', { input: 'abx' })
        .frames.slice(1, 4)
        .map(({ note }) => note),
      [
        'The scanner reads "a", which matches the rule for A on line 3. It also matches the rule on line 4, but the earlier rule wins a tie. The scanner remembers this and tries for a longer match.',
        'The scanner reads "b" and now has "ab", which is not a whole match yet. It can still fall back on "a".',
        'There is no move for "x" from here, so the scanner backs up 1 byte to its last match. The text "a" goes to the rule for A on line 3.',
      ],
    ));

  it('tells trailing context from backing up, and a jam from the default rule', () => {
    const ends = (spec, input) => sketch(spec, { input }).frames.flatMap(({ token, note }) => (token ? note : []));
    assert.match(ends('%%\na/b ;\n', 'ab')[0], /^The input ends here\. It gives back 1 byte of trailing context/);
    assert.match(ends('%%\na ;\n', 'b')[0], /the default rule takes "b"/);
    assert.match(ends('%option nodefault\n%%\na ;\n', 'ba').at(-1), /no rule has matched, so the scanner stops/);
  });

  it('lists what can be drawn with the words to find it by', () =>
    assert.deepEqual(
      finish(subjectsOf(analyze('%x S\nD [0-9]\n%%\n<S>{D} return DIGIT;\n').spec)).map(
        ({ name, detail }) => `${name}: ${detail}`,
      ),
      ['INITIAL: 0 rules', 'S: 1 rule', 'D: [0-9]', '{D}: DIGIT, line 4, in S'],
    ));
});

describe('the railroad diagram', () => {
  const RULE = { stage: 'railroad', subject: { kind: 'rule', number: 1, name: '' } };
  const textsOf = ({ svg }) =>
    [...svg.matchAll(/>([^<>]+)<\/text>/g)]
      .slice(1)
      .map(([, text]) => text)
      .join(' | ');
  const flex = (pattern, head = '', extras = []) => textsOf(sketch(`${head}%%\n${pattern} ;\n`, { ...RULE, extras }));

  it('joins characters into texts, and counts rounds', () => {
    assert.equal(flex('ab"c"é[x-z]{2,3}.'), '"abcé" | [x-z] | 2 to 3 times | any byte but a line end');
    assert.equal(flex('abc+'), '"ab" | "c"');
    assert.equal(flex('(?i:a-b)c'), '"a-b" in any case | "c"');
    assert.equal(flex('^a/b'), 'at a line start | "a" | must follow, not taken | "b"');
  });

  it('keeps a definition in one box, unless asked or flex tears it apart', () => {
    assert.equal(flex('{D}+', 'D ab\n'), '{D}');
    assert.equal(flex('{D}+', 'D ab\n', ['definitions']), '{D} | "ab"');
    assert.equal(flex('{D}+', '%option lex-compat\nD ab\n'), '"a" | "b"');
  });

  it('draws JFlex in characters', () => {
    const spec = '%%\nD = [0-9]\n%%\n"π€" {D}* \\p{L} ~"*/" { }\n';
    assert.equal(textsOf(sketch(spec, RULE, { dialect: JFLEX })), '"π€" | {D} | \\p{L} | ~"*/"');
  });

  it('lets no box overlap another or leave the picture', () =>
    fc.assert(
      fc.property(specs(), (spec) => {
        const { svg } = sketch(spec, { stage: 'railroad', extras: ['definitions'] });
        const [width, height] = /viewBox="0 0 (\S+) (\S+)"/.exec(svg).slice(1).map(Number);
        const boxes = [...svg.matchAll(/<rect x="(\S+)" y="(\S+)" width="(\S+)" height="(\S+)"/g)].map((match) =>
          match.slice(1).map(Number),
        );
        boxes.forEach(([x, y, w, h], index) => {
          assert.ok(x >= 0 && y >= 0 && x + w <= width && y + h <= height);
          assert.ok(
            boxes.slice(0, index).every(([a, b, c, d]) => a + c <= x || x + w <= a || b + d <= y || y + h <= b),
          );
        });
      }),
      runs(60),
    ));

  it('refuses a pattern of thousands of parts', () =>
    assert.throws(
      () =>
        flex('[ab]'.repeat(500) + '{D}', `D ${'[ab]'.repeat(400)}{E}{E}{E}\nE ${'[ab]'.repeat(400)}\n`, [
          'definitions',
        ]),
      /limit of 2,000 parts/,
    ));

  it('is exported as SVG only, with text as text', () => {
    const cwd = folderWith({ 'spec.l': 'D "</text><script>&"\n%%\n{D} ;\n' });
    const run = (format) =>
      lexlens(['export', 'spec.l', '--stage', 'railroad', '--definition', 'D', '--format', format], { cwd });
    assert.deepEqual([...new Set(run('svg').stdout.match(/(?<=<)\w+/g))].sort(), ['g', 'path', 'rect', 'svg', 'text']);
    for (const { status, stderr } of ['dot', 'json'].map(run))
      assert.deepEqual([status, /needs --format svg/.test(stderr)], [2, true]);
  });
});

describe('the start-condition graph', () => {
  const graph = (text, request = {}, settings = {}) => sketch(text, { stage: 'conditions', ...request }, settings);
  const SWITCHING =
    '%option stack\n%x S T\n%%\na BEGIN S;\n<S>b yy_push_state(T);\n<T>c yy_pop_state();\n<S>d BEGIN 0;\n<T>e BEGIN(next());\n';

  it('tells a return by the stack from an unknown target', () =>
    assert.deepEqual(arrowsOf(graph(SWITCHING)), ['s0 s1 a', 's1 s2 b', 's2 back2 c', 's1 s0 d', 's2 unknown2 e']));

  it('exports both as a switch to null', () =>
    assert.deepEqual(finish(exportJson(analyze(SWITCHING).analysis, {}, 'conditions', 100)).switches[2], {
      from: 'T',
      to: null,
      rules: [3, 5],
      unknown: [5],
    }));

  it('marks and explains what the checks found', () => {
    const found = graph(
      '%option stack\n%x C IDLE\n%%\n"/*" BEGIN C;\n")" yy_pop_state();\n<C>"*/" ;\n<*>.|\\n ;\n<*><<EOF>> return 0;\n',
    );
    assert.deepEqual(nodesOf(found, 'fault'), ['INITIAL ! empty stack', 'C ! never left']);
    assert.deepEqual(nodesOf(found, 'hint'), ['IDLE · never entered']);
    assert.ok(arrowsOf(found).includes('s0 back0 ")" fault'));
    assert.match(found.states[1].notes[0].text, /^Nothing leaves C/);
  });

  it('reads JFlex too', () => {
    const spec = '%%\n%xstate S\n%%\na { yybegin(S); }\n<S> b { yybegin(other.state()); }\n';
    assert.deepEqual(arrowsOf(graph(spec, {}, { dialect: JFLEX })), ['s0 s1 a', 's1 unknown1 b']);
  });

  it('lists all of many conditions, and draws the neighbours of one or all', () => {
    const names = Array.from({ length: 60 }, (_, i) => `C${i}`);
    const spec = `%x ${names.join(' ')}\n%%\n<*>! BEGIN C0;\n${names.map((name, i) => `<${name}>a BEGIN C${(i + 1) % 60};\n`).join('')}`;
    const near = graph(spec, { subject: { kind: 'condition', name: 'C7' } });
    assert.deepEqual([near.states.length, arrowsOf(near).sort()], [61, ['s7 s8 a', 's8 s1 !', 's8 s9 a']]);
    const all = graph(spec, { extras: ['arrows'] });
    assert.equal(nodesOf(all).filter((label) => /^(C\d|INITIAL)/.test(label)).length, 61);
    assert.equal(all.dot.match(/to-s1"/g).length, 2);
  });
});
