import assert from 'node:assert/strict';
import { mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { DEFAULT_SETTINGS } from '../../server/src/checks/settings';
import { Lookups } from '../../server/src/host/lookups';
import { Neighbours } from '../../server/src/host/neighbours';
import { withProjectSettings } from '../../server/src/host/project-settings';
import { LIMITS } from '../../server/src/text/limits';
import { host } from '../support/host';
import { folderWith } from '../support/tools';

/** A spec at work/src/lex/spec.l, whose workspace is `work`. Each `look` is what the server does after a change. */
function project(files) {
  const top = folderWith({ 'work/src/lex/spec.l': '', ...files });
  const spec = join(top, 'work/src/lex/spec.l');
  const neighbours = new Neighbours(host, spec);
  return {
    top,
    write(name, text) {
      mkdirSync(dirname(join(top, name)), { recursive: true });
      writeFileSync(join(top, name), text);
    },
    look() {
      const lookups = new Lookups(host.files, spec, () => undefined);
      const chosen = withProjectSettings(host, DEFAULT_SETTINGS, spec, assert.fail);
      return { lookups, ...neighbours.addTo(chosen, '', [join(top, 'work')], lookups) };
    },
  };
}

describe('a header', () => {
  it('is found beside its includer, beside the spec, through includePaths, then up the workspace', () => {
    const places = ['deep', 'src/lex', 'one', 'two', 'src/lex/include', 'src', 'src/include', '', 'include'].map(
      (folder) => join('work', folder, 'a.h'),
    );
    const { top, look } = project({
      ...Object.fromEntries([...places, 'a.h', 'work/deep/outer.h'].map((name) => [name, ''])),
      'work/.lexlens.json': '{ "includePaths": ["one", "missing", "two"] }',
    });
    const found = [];
    for (;;) {
      const { readHeader } = look();
      const header = readHeader('a.h', readHeader('deep/outer.h', undefined));
      if (!header) break;
      found.push(relative(top, header.path));
      rmSync(header.path);
    }
    assert.deepEqual(found, places);
  });

  it('is not read outside the workspace, past the limit, or if it is no file', () => {
    const { top, look } = project({
      'out/a.h': 'outside',
      'work/.lexlens.json': '{ "includePaths": ["../out"] }',
      'work/large.h': ' '.repeat(LIMITS.headerBytes + 1),
      'work/folder.h/x': '',
    });
    symlinkSync('../out/a.h', join(top, 'work/link.h'));
    const { readHeader } = look();
    const names = ['a.h', '../../../out/a.h', join(top, 'out/a.h'), 'link.h', 'large.h', 'folder.h', 'spec.l/a.h'];
    for (const name of [...names, '', 'a\0.h', 'x'.repeat(9_000)]) assert.equal(readHeader(name, undefined), undefined);
  });

  it('is named and read as bytes, without a byte-order mark', () => {
    const { look } = project({ 'work/é.h': '\ufeffé' });
    assert.equal(look().readHeader('\xc3\xa9.h', undefined).text, '\xc3\xa9');
  });

  it('is not looked for twice', () => {
    const { top, look, write } = project({ 'work/a.h': 'a' });
    const { readHeader } = look();
    const ask = () => [readHeader('a.h', undefined)?.text, readHeader('b.h', undefined)];
    assert.deepEqual(ask(), ['a', undefined]);
    rmSync(join(top, 'work/a.h'));
    write('work/b.h', 'b');
    assert.deepEqual(ask(), ['a', undefined]);
  });

  it('stays the same object while its text does, like the grammar', () => {
    const files = { 'work/a.h': 'a', 'work/src/lex/spec.y': '%token A\n' };
    const { look, write } = project(files);
    const after = (added) => {
      for (const [name, text] of Object.entries(files)) write(name, text + added);
      const { readHeader, grammar } = look();
      return [readHeader('a.h', undefined), grammar];
    };
    const first = after('');
    const sameAfter = (added) => after(added).map((each, index) => each === first[index]);
    for (let saves = 0; saves < 10; saves++) assert.deepEqual(sameAfter(''), [true, true]);
    assert.deepEqual(sameAfter('b'), [false, false]);
  });

  it('outdates the spec when it appears, changes or is hidden by a nearer one, also among hundreds', () => {
    for (const name of ['sub/a.h', 'tokens']) {
      const { look, write } = project({});
      for (const [folder, text] of [
        ['include', 'new'],
        ['include', 'changed'],
        ['src', 'nearer'],
      ]) {
        const { readHeader, lookups } = look();
        for (let index = 0; index < 500; index++) readHeader(`missing${index}.h`, undefined);
        readHeader(name, undefined);
        assert.equal(lookups.outdated, false);
        write(join('work', folder, name), text);
        assert.equal(lookups.outdated, true);
        assert.equal(look().readHeader(name, undefined).text, text);
      }
    }
  });
});
