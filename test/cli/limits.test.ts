import assert from 'node:assert/strict';
import { folderWith, lexlens } from '../support/tools';

const check = (text) =>
  lexlens(['check', 'spec.l'], { cwd: folderWith({ 'spec.l': text }), node: ['--max-old-space-size=1024'] });

describe('past a limit, under a 1 GB heap', () => {
  const doubling = Array.from({ length: 40 }, (_, i) => `D${i + 1} {D${i}}{D${i}}\n`).join('');
  for (const [name, text, limit] of [
    ['100,000 nested parentheses', `%%\n${'('.repeat(1e5)}a${')'.repeat(1e5)} ;\n`, /limit of 100,000/],
    ['definitions that double forty times', `D0 a\n${doubling}%%\n{D40} ;\n`, /limit of 100,000/],
    ['a million repeats', '%%\na{1000000} ;\n', /limit of 600,000/],
  ]) {
    it(`names the limit for ${name}`, () => assert.match(check(text).stdout, limit));
  }

  it('refuses a file that is too large', () => {
    const { status, stderr } = check(Buffer.alloc(5 << 20, 'a'));
    assert.equal(status, 2);
    assert.match(stderr, /limit of 4 MB/);
  });
});

describe('text from a spec', () => {
  it('reaches the terminal without its escape characters', () => {
    const { stdout } = check('%%\n.+ ;\n"\x1b[2J" ;\n');
    assert.match(stdout, /unreachable-rule/);
    assert.ok(!stdout.includes('\x1b'));
  });
});
