import assert from 'node:assert/strict';
import { FLEX } from '../../../server/src/dialects/flex/flex';
import { FlexReader } from '../../../server/src/dialects/flex/meaning/read';
import { blankEdits } from '../../../server/src/features/format/blank-edits';
import { isSameScanner } from '../../../server/src/features/same-scanner';
import { analyze } from '../../support/analyze';
import { expectFormat, formatText } from '../../support/format';
import { jflexSettings } from '../../support/jflex-specs';

const rules = (...lines) => `%x S T\n%%\n${lines.join('\n')}\n`;

describe('formatting: alignment', () => {
  it('aligns each block of definitions and of rules by itself', () => {
    expectFormat(
      'D[0-9]\nLETTER [a-z]\n%%\n"if" return 1;\n{LETTER}+ return 2;\n\n{D} ;\n. ;\n%%\nint  x;\n',
      'D      [0-9]\nLETTER [a-z]\n%%\n"if"      return 1;\n{LETTER}+ return 2;\n\n{D} ;\n.   ;\n%%\nint  x;\n',
    );
  });

  it('keeps the column that most rules have', () => {
    expectFormat(rules('a         ;', 'bb ;', 'ccc       ;'), rules('a         ;', 'bb        ;', 'ccc       ;'));
  });

  it('lets an overlong pattern stand alone', () => {
    const long = `"${'x'.repeat(30)}" ;`;
    expectFormat(rules('a ;', long, 'ccc ;'), rules('a   ;', long, 'ccc ;'));
  });

  it('widens a small block for a longer pattern, and not a large one', () => {
    expectFormat(rules('a   ;', 'bb  ;', 'ccccc ;'), rules('a     ;', 'bb    ;', 'ccccc ;'));
    expectFormat(rules('a   ;', 'bb  ;', 'd   ;', 'ccccc ;'));
  });

  it('aligns a | like an action, unless the author keeps it by its pattern', () => {
    expectFormat(rules('a |', 'bbb ;', 'cc ;'), rules('a   |', 'bbb ;', 'cc  ;'));
    expectFormat(rules('a |', 'bbb     ;', 'cc      ;'));
  });

  it('gives a rule with no action no blanks', () => {
    expectFormat(rules('a ;', 'longest', 'ccc ;'), rules('a   ;', 'longest', 'ccc ;'));
  });

  it('counts wide characters twice and combining ones not at all', () => {
    expectFormat(rules('"中文" ;', '"e\u0301" ;', '"abcde" ;'), rules('"中文"  ;', '"e\u0301"     ;', '"abcde" ;'));
  });

  it('pads with tabs where the block does', () => {
    expectFormat(rules('a\t;', '"continue"\t;'), rules('a\t\t;', '"continue"\t;'));
    expectFormat(rules('a\t;', '"continue"\t;'), rules('a\t\t\t;', '"continue"\t;'), { tabWidth: 4 });
  });

  it('takes the tab width that the file was written for', () => {
    const block = ['a\t\t;', '"continue"\t;', 'b\t\t;', '"implements"\t;'];
    expectFormat(rules(...block, 'c ;'), rules(...block, 'c\t\t;'), { tabWidth: 4 });
  });

  it('keeps mixed line ends', () => {
    expectFormat('%%\r\na ;\r\nbbb ;\ncc ;\r\n', '%%\r\na   ;\r\nbbb ;\ncc  ;\r\n');
  });
});

describe('formatting: actions of several lines', () => {
  it('moves one that hangs from its start as a whole, but for a directive at the margin', () => {
    expectFormat(
      rules('a { f( 1 );', '#if A', '      g();', '', '#endif', '  }', 'bbbb ;'),
      rules('a    { f( 1 );', '#if A', '         g();', '', '#endif', '     }', 'bbbb ;'),
    );
  });

  it('leaves one that is laid out from the margin, or in a column of its own', () => {
    expectFormat(rules('a {', '  f();', '}', 'bbbb ;'));
    expectFormat(rules('a {', '         f();', '       }', 'bbbb   ;'));
  });

  for (const [name, ...lines] of [
    ['continued string', 'puts("x\\', '    y");'],
    ['continued macro', '\n#define M \\', '    1\n  '],
    ['raw string', 'puts(R"(x', '    y)");'],
    ['raw string with a prefix', 'puts(u8R"-(x', '    y)-");'],
  ])
    it(`does not move a ${name}`, () => {
      const rule = `a { ${lines.join('\n')}\n  }`;
      expectFormat(rules('<S>{', rule, 'bbbb ;', '}'), rules('<S>{', rule, '  bbbb ;', '}'));
    });
});

describe('formatting: scopes', () => {
  it('indents nested scopes with their comments and actions', () => {
    expectFormat(
      rules('<S>{', 'a {', '  f();', '}', '<T>{', ' /* one', '    two */', 'b ;', '  }', '}', '   c ;'),
      rules('<S>{', '  a {', '    f();', '  }', '  <T>{', '    /* one', '       two */', '    b ;', '  }', '}', 'c ;'),
    );
  });

  it('indents as the other scopes do, and leaves the actions in their column', () => {
    const first = ['<S>{', '    a ;', '}'];
    expectFormat(
      rules(...first, '<T>{', 'b         ;', 'cc        ;', '}'),
      rules(...first, '<T>{', '    b     ;', '    cc    ;', '}'),
    );
  });

  it('leaves the indentation that means something to flex', () => {
    expectFormat('  int  x;\n%%\n  int  y;\na ;\n  /* note */\n  %{\n f();\n  %}\n  %% ;\n');
    expectFormat(rules('(?x: a', '     b )  ;', 'c ;'));
    expectFormat(rules('a', '    return 1;', 'b', '    {', '      count++;', '    }'));
  });
});

describe('formatting: JFlex', () => {
  const jflex = jflexSettings();

  it('aligns macros at their =, and moves their later lines along', () => {
    expectFormat(
      '%%\nD=[0-9]\nId = a\n   | b\nLetter =  [a-z]\nAnother = c\n%%\n{D} { }\n',
      '%%\nD       = [0-9]\nId      = a\n        | b\nLetter  = [a-z]\nAnother = c\n%%\n{D} { }\n',
      jflex,
    );
  });

  it('pads after the = where the block does', () => {
    expectFormat('%%\nD =    a\nId =   b\nL = c\n%%\na { }\n', '%%\nD =    a\nId =   b\nL =    c\n%%\na { }\n', jflex);
  });

  it('indents groups, and keeps every line break and the blanks of patterns', () => {
    expectFormat(
      '%%\n%x S\n%%\n<S> {\n// note\na  b { }\n"long" { }\nc\n{ }\n}\n  <S> d { } <S> ee { }\n',
      '%%\n%x S\n%%\n<S> {\n  // note\n  a  b   { }\n  "long" { }\n  c\n  { }\n}\n  <S> d { } <S> ee { }\n',
      jflex,
    );
  });

  it('leaves an included file to itself', () => {
    const settings = jflexSettings({ 'part.inc': 'A = a\nBBB = b\n' });
    expectFormat(
      '%%\n%include part.inc\n%%\n{A} { }\n{BBB} { }\n',
      '%%\n%include part.inc\n%%\n{A}   { }\n{BBB} { }\n',
      settings,
    );
  });
});

describe('formatting: what is left alone', () => {
  it('changes only the rows of a selection, each as a whole', () => {
    const text = '%%\na ;\nb { f();\n    g(); }\nc ;\ndddd ;\n';
    const start = text.indexOf('g()');
    assert.equal(
      formatText(text, { selection: { start, end: text.indexOf('c ;') } }).text,
      '%%\na ;\nb    { f();\n       g(); }\nc ;\ndddd ;\n',
    );
  });

  it('names the error of a spec', () => {
    const { edits, refusal } = formatText('%%\na ;\n{NONE} ;\n');
    assert.deepEqual(edits, []);
    assert.match(refusal, /^line 3 has an error\. .*NONE/);
  });

  it('refuses a layout that would change the scanner', () => {
    const careless = { ...FLEX, layout: { flushLeft: true }, reader: () => new FlexReader(careless) };
    const { edits, refusal } = formatText('%%\na ;\n  %% ;\nb ;\n', { dialect: careless });
    assert.deepEqual(edits, []);
    assert.match(refusal, /could not prove/);
  });

  it('tells indentation from the text of a string, and sees a change of rank', () => {
    const same = (a, b, settings = {}) => isSameScanner(analyze(a, settings).analysis, analyze(b, settings).analysis);
    assert.ok(same('%%\na {\n f();\n}\n', '%%\na {\n   f();\n }\n'));
    assert.ok(!same('%%\na f("\\\n x");\n', '%%\na f("\\\n  x");\n'));
    const [one, two] = ['%%\n%%\n<YYINITIAL> a { }', '<YYINITIAL> . { }\n'];
    assert.ok(!same(`${one}\n${two}`, `${one} ${two}`, jflexSettings()));
  });

  it('makes the smallest edits, and none for more than blanks', () => {
    assert.deepEqual(blankEdits('a b\tc', 'a   b c'), [
      { start: 2, end: 2, text: '  ' },
      { start: 3, end: 4, text: ' ' },
    ]);
    assert.equal(blankEdits('a b', 'a\nb'), undefined);
  });
});
