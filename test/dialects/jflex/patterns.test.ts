import assert from 'node:assert/strict';
import { transformSync } from 'esbuild';
import fc from 'fast-check';
import { JFLEX } from '../../../server/src/dialects/jflex/jflex';
import { Sketcher } from '../../../server/src/features/diagram/view';
import { compare } from '../../../server/src/features/diff/compare';
import { exportJson } from '../../../server/src/features/export/diagrams';
import { exportScanner } from '../../../server/src/features/export/typescript';
import { hoverAt } from '../../../server/src/features/hover/hover';
import { PLAINTEXT } from '../../../server/src/features/markup';
import { UTF8 } from '../../../server/src/text/codec';
import { finish } from '../../../server/src/text/task';
import { analyze, analyzeAt, scanText } from '../../support/analyze';
import { runs } from '../../support/tools';

/** A rule that is a bare pattern gets an action that returns its number. */
function specOf(rules, declarations = '') {
  const lines = rules.map((rule, i) => (/[;{] \}$|\|$/.test(rule) ? rule : `${rule} { return T${i + 1}; }`));
  return `%%\n${declarations}\n%%\n${lines.join('\n')}\n`;
}

const read = (rules, declarations?) => analyze(specOf(rules, declarations), { dialect: JFLEX });

function tokensOf(bench, input) {
  const { tokens, stop } = scanText(bench, input);
  const shown = tokens.map(({ rule, text }) => `${rule?.number ?? 0}:${UTF8.decode(text)}`);
  return [...shown, ...(stop.reason === 'end' ? [] : [stop.reason])].join(' ');
}

const statuses = ({ spec, analysis }) => spec.rules.map((rule) => analysis.outcomes.statusOf(rule));

/** It tells so many characters apart that each needs a code of two symbols. */
const CROWD = `<CROWD> ${Array.from({ length: 200 }, (_, i) => String.fromCodePoint(0x4e00 + i)).join('')}`;
const crowded = (rules) => read([...rules, CROWD], '%xstate CROWD');

describe("JFlex's patterns", () => {
  const SCANS = [
    ['match characters, whatever their length', ['\\p{L}+', '.'], 'aé中😀×', '1:aé中 2:😀 2:×'],
    ['complement', ['!(![a-zé]+ | "éa")', '[^]'], 'éab éa', '1:éab 2:  1:é 1:a'],
    ['read up to a match', ['"«" ~"»"', '[^]'], '«é\n»»', '1:«é\n» 2:»'],
    ['take an empty match where nothing else matches', ['a', 'b*'], 'abé', '1:a 2:b 2: empty-token'],
    ['have no default rule', ['a'], 'aé', '1:a 0:é jammed'],
    ['start lines after any line end', ['^a', '[^]'], 'a\u2028a\ra a', '1:a 2:\u2028 1:a 2:\r 1:a 2:  2:a'],
    ['start no line within \\r\\n', ['^\\n', '[^]'], '\r\n\n', '2:\r 2:\n 1:\n'],
    ['cut a fixed head or tail by characters', ['é / 中+', 'ü+ / 😀', '[^]'], 'é中üü😀', '1:é 3:中 2:üü 3:😀'],
    ['cut at the last alternative that fits', ['é+ / b | éb', '[^]'], 'ééb', '1:é 1:é 2:b'],
    ['cut at the longest head that leaves a tail', ['aé+ / é+c', '[^]'], 'aéééc', '1:aéé 2:é 2:c'],
    ['crash on a borrowed cut beyond the input', ['a |', 'xyz / b { return 1; }'], 'a', 'fault'],
    ['leak out of a loop after ""', ['x ("" | a+ b)'], 'xaa', '1:xaa'],
    ['push back UTF-16 units', ['a😀é { yypushback(yylength() - 3); return 1; }', '[^]'], 'a😀é', '1:a😀 2:é'],
    ['find the line start again after a push-back', ['a\\nb { yypushback(1); }', '^b', '[^]'], 'a\nb', '1:a\n 2:b'],
  ];
  for (const [title, rules, input, expected] of SCANS) {
    it(title, () => {
      assert.equal(tokensOf(read(rules), input), expected);
      assert.equal(tokensOf(crowded(rules), input), expected);
    });
  }

  it('give offsets in bytes', () => {
    const places = scanText(read(['[^]']), 'é😀a').tokens.map(({ offset, length }) => [offset, length].join('+'));
    assert.deepEqual(places, ['0+2', '2+4', '6+1']);
  });

  it('crash as soon as a 7-bit scanner looks at another character', () => {
    assert.equal(tokensOf(read(['a', 'b+'], '%7bit'), 'aé'), '1:a fault');
    assert.equal(tokensOf(read(['a', 'b+'], '%7bit'), 'abé'), '1:a fault');
  });

  it('count an empty match only where it can be chosen', () => {
    assert.deepEqual(statuses(read(['a', 'a?', '""'])), ['live', 'live', 'dead']);
    assert.deepEqual(statuses(read(['[^]', '""'])), ['live', 'dead']);
    assert.deepEqual(statuses(read(['""'], '%standalone')), ['dead']);
  });

  it('spell a witness in characters', () => {
    for (const { diagnostics } of [read, crowded].map((make) => make(['\\p{L}+', '[α-ω]x']))) {
      const { witness, message } = diagnostics.find(({ code }) => code === 'unreachable-rule');
      assert.equal(UTF8.decode(witness), 'αx');
      assert.match(message, /"αx"/);
    }
  });

  it('refuse a complement that is too large, and go on', () => {
    const bench = read(['!([01]* 1 [01]{20})', 'a']);
    assert.ok(bench.diagnostics.some(({ code }) => code === 'limit-exceeded'));
    assert.deepEqual(statuses(bench), ['undecided', 'live']);
  });

  it('show first and last in characters', () => {
    const hovered = (text) => {
      const { spec, analysis, offset } = analyzeAt(text, { dialect: JFLEX });
      return hoverAt(spec, offset, analysis, PLAINTEXT).text;
    };
    const lines = /examples: "a€"[^]*first: \[aα-ω\] · last: \[€\]/;
    assert.match(hovered(specOf(['[aα-ω]‸+ ~€'])), lines);
    assert.match(hovered(specOf(['[aα-ω]‸+ ~€', CROWD], '%xstate CROWD')).replace(/^[^]*\n(?=first)/, ''), lines);
    assert.match(hovered(specOf(['a'], 'Unu‸sed = [aα-ω]+ €')), lines);
  });

  it('are drawn and stepped through in characters', () => {
    const { analysis } = read(['[α-ω]+ ~€']);
    const subject = { kind: 'rule', number: 1, name: '' };
    for (const stage of ['tree', 'thompson', 'thompson-dfa', 'positions', 'dfa', 'minimal']) {
      const request = { subject, stage, focus: [], input: UTF8.encode('β😀€') };
      const { dot, frames } = finish(new Sketcher().sketch(analysis, request, 1000));
      assert.match(dot, /α-ω/, stage);
      assert.deepEqual([frames.at(-1).at, frames.at(-1).token], [9, '[α-ω]+ ~€'], stage);
    }
    const { states } = finish(exportJson(analysis, subject, 'minimal', 1000));
    assert.deepEqual(states[0].edges[0].codePoints, [[0x3b1, 0x3c9]]);
  });

  it('are compared in one alphabet', () => {
    const differences = (old, now) => {
      const [a, b] = [old, now].map((rules) => read(rules));
      const comparison = finish(compare(b.analyzer, a.spec, b.spec, 10_000));
      assert.deepEqual(comparison.doubts, []);
      return comparison.differences.map(({ input }) => UTF8.decode(input));
    };
    assert.deepEqual(differences(['[α-ω]+'], ['([α-μ] | [ν-ω])+']), []);
    assert.deepEqual(differences(['[α-ω]'], ['[α-ψ]']), ['ω']);
    assert.deepEqual(differences(['é'], ['ü']), ['é', 'ü']);
    assert.deepEqual(differences(['[^b]+'], ['[^b]*']), ['b']);
    assert.deepEqual(differences(['"#" ~\\n'], ['"#" [^\\n]* \\n']), []);
  });

  const { pattern } = fc.letrec((tie) => ({
    pattern: fc.oneof(
      { maxDepth: 3, withCrossShrink: true },
      fc.constantFrom('a', 'é', '😀', '[aé]', '[^a]', '.', '\\R', '\\p{L}', '"é😀"'),
      fc.tuple(tie('pattern'), fc.constantFrom(' ', ' | '), tie('pattern')).map((parts) => `(${parts.join('')})`),
      fc.tuple(tie('pattern'), fc.constantFrom('*', '+', '?', '{2}')).map((parts) => `(${parts.join('')})`),
      fc.tuple(fc.constantFrom('!', '~'), tie('pattern')).map((parts) => `(${parts.join('')})`),
    ),
  }));
  const rule = fc.oneof(
    fc.tuple(fc.constantFrom('', '', '^'), pattern).map((parts) => parts.join('')),
    fc.tuple(pattern, pattern).map(([head, tail]) => `[^\\n] ${head} / ${tail}`),
    pattern.map((head) => `[^\\n] ${head} $`),
    pattern.map((rest) => `[^] ${rest} é { yypushback(1); return BACK; }`),
  );
  const input = fc.string({ unit: fc.constantFrom(...'aaéé😀丁\n\r\u2028'), maxLength: 10 });
  const samples = [fc.array(rule, { minLength: 1, maxLength: 4 }), fc.array(input, { minLength: 6 })];

  it('behave alike with codes of one symbol and of two', () => {
    const property = fc.property(...samples, (rules, inputs) => {
      const [narrow, wide] = [read(rules), crowded(rules)];
      assert.equal(wide.spec.alphabet.width, 2);
      assert.deepEqual(statuses(wide).slice(0, -1), statuses(narrow));
      for (const text of inputs) assert.equal(tokensOf(wide, text), tokensOf(narrow, text));
    });
    fc.assert(property, runs(40));
  });

  it('give the same tokens when exported', () => {
    const style = fc.constantFrom('table', 'direct');
    const property = fc.property(...samples, style, fc.constantFrom(read, crowded), (rules, inputs, chosen, make) => {
      const bench = make(rules);
      const { code } = finish(exportScanner(bench.analysis, chosen, 100_000));
      const module = { exports: {} };
      new Function('module', transformSync(code, { loader: 'ts', format: 'cjs' }).code)(module);
      for (const text of inputs) {
        const { tokens, stop } = scanText(bench, text);
        const theirs = [];
        const take = () => {
          for (const token of module.exports.tokenize(text)) theirs.push([token.name, token.offset, token.length]);
        };
        if (stop.reason === 'end' || stop.reason === 'jammed') take();
        else assert.throws(take, /no progress|cannot be cut/);
        assert.deepEqual(
          theirs,
          tokens.map(({ name, offset, length }) => [name, offset, length]),
        );
      }
    });
    fc.assert(property, runs(40));
  });
});
