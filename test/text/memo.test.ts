import assert from 'node:assert/strict';
import { Attached, memoized } from '../../server/src/text/memo';

describe('results that are kept on their key', () => {
  it('are computed once for each key, even if they are undefined', () => {
    const asked = [];
    const lengthOf = memoized((key) => (asked.push(key), key.length));
    const keys = [[1, 2], {}, Object.freeze([3])];
    assert.deepEqual([...keys, ...keys].map(lengthOf), [2, undefined, 1, 2, undefined, 1]);
    assert.deepEqual(asked, keys);
  });

  it('are apart for each table, and can be replaced', () => {
    const [key, first, second, third] = [{}, new Attached(), new Attached(), new Attached()];
    first.set(key, 'old');
    second.set(key, 'other');
    first.set(key, 'new');
    assert.deepEqual([first.get(key), second.get(key), third.has(key)], ['new', 'other', false]);
  });

  it('neither show on the key nor pass to a copy of it', () => {
    const [key, table] = [{ text: 'a' }, new Attached()];
    table.set(key, 1);
    assert.deepEqual(Reflect.ownKeys(key), ['text']);
    assert.equal(table.has({ ...key }), false);
    assert.equal(table.has(Object.create(key)), false);
  });
});
