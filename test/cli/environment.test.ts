import assert from 'node:assert/strict';
import { GUESSING, namesHeader } from '../support/guessing';
import { folderWith, lexlens } from '../support/tools';

describe('what a scan rests on, on the command line', () => {
  const tokenize = (files, ...flags) =>
    lexlens(['tokenize', 'src/spec.l', ...flags], {
      cwd: folderWith({ 'src/spec.l': GUESSING, ...files }),
      input: '1 a ? b 2',
    });
  const json = (files) => JSON.parse(tokenize(files, '--format', 'json').stdout);
  const HEADER = { 'include/names.h': namesHeader('WORD') };

  it('is stated once, after the tokens', () => {
    const [, remarks] = tokenize(HEADER).stdout.split('\n\n');
    assert.match(
      remarks,
      /^src\/spec.l:8: assumed: .+\nsrc\/spec.l:10: tokens from 1:5 on rest on a guess: .*lenient.*\n$/,
    );
  });

  it('is in the JSON', () => {
    const { tokens, assumptions, firstGuess } = json(HEADER);
    assert.deepEqual([tokens[2].name, tokens[firstGuess].text], ['WORD', '?']);
    assert.deepEqual(
      assumptions.map(({ message, ...rest }) => [typeof message, rest]),
      [['string', { line: 8 }]],
    );
  });

  it('follows includePaths and defines', () => {
    const { tokens, firstGuess } = json({
      ...HEADER,
      'other/names.h': namesHeader('OTHER'),
      '.lexlens.json': '{ "includePaths": ["other"], "defines": { "lenient": false } }',
    });
    assert.deepEqual(
      [tokens.filter(({ kind }) => kind === 'token').map(({ name }) => name), firstGuess],
      [['NUMBER', 'OTHER', 'QUERY', 'OTHER', 'NUMBER'], undefined],
    );
  });

  it('names a macro whose header is missing, which is no error', () => {
    const { status, stdout, stderr } = tokenize({});
    assert.deepEqual([status, stderr], [0, '']);
    assert.match(stdout, /WORD_ACTION/);
  });
});
