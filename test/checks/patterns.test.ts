import assert from 'node:assert/strict';
import { analyze, fixesOf } from '../support/analyze';

const r = String.raw;

/** Each fault gives a spec, the text that is marked, the replay and a line that the first fix leads to. */
function cases(code, faults, sound) {
  const findings = (bench) => bench.diagnostics.filter((each) => each.code === code);
  describe(code, () => {
    for (const { spec, marked, replay, fixed } of faults) {
      it(`marks ${marked} in ${JSON.stringify(spec)}`, () => {
        const bench = analyze(spec);
        assert.deepEqual(
          findings(bench).map(({ span }) => bench.source.show(span)),
          [marked],
        );
        const [finding] = findings(bench);
        assert.equal(finding.replay?.(), replay);
        const lines = spec.split('\n');
        const changed = fixesOf(bench, finding)[0]?.text.split('\n');
        assert.equal(
          changed?.find((line, i) => line !== lines[i]),
          fixed,
        );
      });
    }
    it('leaves look-alikes alone', () =>
      assert.deepEqual(
        sound.filter((spec) => findings(analyze(spec)).length > 0),
        [],
      ));
  });
}

const rules = (...lines) => `%%\n${lines.join('\n')}\n`;
const WORDS = '[a-z]+ return 1;';
const OWN_INPUT = '%{\n#define YY_INPUT(buffer, count, most) count = next(buffer, most);\n%}\n';

cases(
  'single-quotes',
  [
    { spec: rules("'+' return 1;", '. return 2;'), marked: "'+'", fixed: '"+" return 1;' },
    { spec: rules("'<='|'>=' return 1;"), marked: "'<='|'>='", fixed: '"<="|">=" return 1;' },
    { spec: `COMMA ','\n${rules('{COMMA} ;')}`, marked: "','", fixed: 'COMMA ","' },
  ],
  [rules("'.' ;"), rules("'[^']' ;"), rules("'begin' ;"), rules("'+' ;", "[^']+ ;"), rules("'=' ;", '"=" ;')],
);

cases(
  'suspicious-repeat',
  [
    { spec: `H [0-9]{1,2}\n${rules('{H}(:{H}{3}) ;')}`, marked: '{H}{3}', fixed: '{H}(:{H}){3} ;' },
    { spec: `D [0-9]\nN {D}+\n${rules('{N}{4} ;')}`, marked: '{N}{4}' },
  ],
  [`P [0-9]{2}\n${rules('{P}{3} ;')}`, `P [0-9]+:\n${rules('{P}{3} ;')}`, `P [0-9]+\n${rules('{P}{2,} ;')}`],
);

cases(
  'suspicious-class',
  [
    { spec: rules('[Ww][Hh][It] ;'), marked: '[It]', fixed: '[Ww][Hh][Ii] ;' },
    { spec: rules('[eE][nn][dD] ;'), marked: '[nn]', fixed: '[eE][nN][dD] ;' },
    { spec: rules('x[?i:a-f] ;'), marked: '[?i:a-f]', fixed: 'x(?i:[a-f]) ;' },
  ],
  [rules('[Ii][sz][Ee] ;'), rules('"[Ww][Hh][It]" ;'), rules('[Ab][Cd][Ee] ;'), rules('[?:a] ;')],
);

cases(
  'suspicious-escape',
  [
    { spec: rules(r`[\x\80-\xBF] ;`), marked: r`\x\80`, fixed: r`[\x80-\xBF] ;` },
    { spec: rules(r`\X41 ;`), marked: r`\X41`, fixed: r`\x41 ;` },
    { spec: rules(r`"\x"[0-9]+ ;`), marked: r`\x`, fixed: r`"\\x"[0-9]+ ;` },
  ],
  [rules(r`\\x[0-9] ;`), rules(r`\x9 ;`), rules(r`\\X41 ;`)],
);

cases(
  'needs-final-newline',
  [
    { spec: rules(r`"//".*\n n++;`, WORDS, '" " ;'), marked: r`"//".*\n`, replay: '// a', fixed: r`"//".*\n? n++;` },
    { spec: rules('^#.*$ ;', WORDS), marked: '^#.*$', replay: '# a', fixed: '^#.* ;' },
    {
      spec: `%x B\n${rules('@ BEGIN(B);', '<B>#.*$ ;', `<B>${WORDS}`)}`,
      marked: '#.*$',
      replay: '@# a',
      fixed: '<B>#.* ;',
    },
  ],
  [
    rules(r`#.*\n ;`, '#.* ;', WORDS),
    rules(r`#.*\n return 2;`, WORDS),
    rules(r`#.*\n directive();`, WORDS),
    rules(r`#.*\n ;`, '. ;'),
    `%x C\n${rules(r`#.*\n ;`, '# BEGIN(C);', WORDS)}`,
    `%x C\n${rules('@ BEGIN(C);', r`<C>#.*\n ;`, '<C>. ECHO;')}`,
    OWN_INPUT + rules(r`#.*\n ;`, WORDS),
  ],
);

cases(
  'carriage-return',
  [
    { spec: rules(r`[ \n]+ ;`, '. return 9;'), marked: r`[ \n]+`, replay: '\r\n', fixed: r`[ \n\r]+ ;` },
    { spec: rules(WORDS, '" " ;', r`\n n++;`, '. puts("?");'), marked: '" "', replay: '\r\n', fixed: r`" "|\r ;` },
  ],
  [
    rules(WORDS, r`[ \n] ;`, '. ;'),
    rules(r`[ \n] ;`, r`\r\n ;`, '. return 9;'),
    rules(r`[ \n] ;`, '. if (*yytext != 13) return 9;'),
    rules(r`[ \n] ;`, '. ECHO;'),
    OWN_INPUT + rules(r`[ \n] ;`, '. return 9;'),
  ],
);

cases(
  'quadratic-scan',
  [
    { spec: rules('[a-z]+"(" return 1;', '[a-z] ;'), marked: '[a-z]', replay: 'a'.repeat(2000) },
    { spec: rules('" "*# return 1;'), marked: '" "*#', replay: ' '.repeat(2000) },
  ],
  [
    rules('[a-z]+"(" ;', WORDS),
    rules('^" "*# ;', '. ;'),
    rules('"<"[^>]*">" ;', '. ;'),
    rules(r`.*\n ;`),
    rules('[a-z]+"(" ;', '[a-z] exit(1);'),
  ],
);

const within = (open, close, ...body) =>
  `%x S\n${rules(`${open} BEGIN(S);`, `<S>${close} BEGIN(INITIAL);`, ...body.map((rule) => `<S>${rule}`))}`;

cases(
  'runaway-delimiter',
  [
    { spec: within('"/*"', '"*/"', '.* ;'), marked: '.*', replay: '/*a*/ x', fixed: '<S>. ;' },
    { spec: within('"/*"', '"*/"', '"*"+ ;', '. ;'), marked: '"*"+', replay: '/*a**/ x' },
    { spec: within("'", "'", r`[^\n]+ ;`), marked: r`[^\n]+`, replay: "'a' x", fixed: r`<S>[^'\n]+ ;` },
    {
      spec: within("'", "'", r`(\\.|[^'])+ ;`),
      marked: r`(\\.|[^'])+`,
      replay: r`'a\\' x`,
      fixed: r`<S>(\\(.|\n)|[^\\'])+ ;`,
    },
  ],
  [
    within('"/*"', '"*/"', '[^*]+ ;', '. ;'),
    within('"/*"', '"*/"', '.* yyless(1);'),
    within("'", "'", r`[^'\\]+ ;`, r`\\. ;`, "'' ;"),
    within('=', "'", '.+ ;'),
  ],
);
