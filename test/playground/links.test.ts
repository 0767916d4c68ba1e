import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { deflateSync, inflateSync } from 'node:zlib';
import fc from 'fast-check';
import { fragmentOf, LinkError, workIn } from '../../client/playground/work/link';
import { edited, editsWith } from '../support/edits';
import { describeWith, runs } from '../support/tools';
// Links that are out in the world. Add to them, and never change one.
import RELEASED from './released-links.json';
import { eventually, flex, fragment, useSite } from './site';

const SPEC = '%%\n[a-z]+  return ID;\n.|\\n  ;\n';

const assertRefusal = (error) => assert.ok(error instanceof LinkError, error);

describe("the playground's links", () => {
  it('are written as the manual says', async () => {
    const work = { dialect: 'jflex', spec: 'π\0\ud800', sample: '\r\n', start: 'A', bytewise: true };
    const link = await fragmentOf(work);
    assert.match(link, /^v1\.[\w-]+$/);
    assert.deepEqual(JSON.parse(inflateSync(Buffer.from(link.slice(3), 'base64url')).toString()), work);
    assert.deepEqual(await workIn(link), work);
  });

  it('are damaged wherever they are cut, and if they hold something else', async () => {
    const link = flex(SPEC).slice(1);
    for (let length = 0; length < link.length; length++) await assert.rejects(workIn(link.slice(0, length)), /damaged/);
    const others = [null, [], { dialect: 'ragel', spec: '' }, { dialect: 'flex', spec: 1 }];
    for (const other of others) await assert.rejects(workIn(fragment(other).slice(1)), /damaged/);
  });

  it('open as they were made or are refused, whatever happens to their characters', () => {
    const work = { dialect: 'jflex', spec: SPEC, sample: 'π 😀', start: 'A' };
    const damaged = edited(fc.constant(fragment(work).slice(1)), editsWith([...'AZaz09-_+/=.%#v \né😀']));
    return fc.assert(
      fc.asyncProperty(damaged, (link) => workIn(link).then((found) => assert.deepEqual(found, work), assertRefusal)),
      runs(300),
    );
  });

  it('give fields of the right types or are refused, whatever their JSON is', () => {
    const or = (right) => fc.oneof({ arbitrary: fc.constant(right), weight: 4 }, fc.jsonValue({ maxDepth: 2 }));
    const works = fc.record({
      dialect: or('flex'),
      spec: or(SPEC),
      sample: or('a'),
      start: or('A'),
      bytewise: or(true),
    });
    const texts = edited(works.map(JSON.stringify), editsWith([...'{}[]":,\\0\0', '\\ud800', 'null', '"more":1,']));
    function assertTyped({ dialect, spec, sample, start = '', bytewise = true, ...more }) {
      assert.match(dialect, /^j?flex$/);
      assert.deepEqual([typeof spec, typeof sample, typeof start], ['string', 'string', 'string']);
      assert.deepEqual([bytewise, more], [true, {}]);
    }
    return fc.assert(
      fc.asyncProperty(texts, (json) =>
        workIn(`v1.${deflateSync(json).toString('base64url')}`).then(assertTyped, assertRefusal),
      ),
      runs(300),
    );
  });

  it('are not made if they could not be opened', async () => {
    for (const spec of ['a'.repeat(1 << 20), randomBytes(160_000).toString('base64')])
      await assert.rejects(fragmentOf({ dialect: 'flex', spec, sample: '' }), /too large to share/);
  });
});

describeWith(['chromium'], 'links and drafts in the playground', () => {
  const site = useSite();
  const drafts = (page) => page.locator('#menu optgroup[label=Drafts] option');

  it('reopens what was shared', async () => {
    const { page, spec, sample, typeAtEnd } = await site.open(flex('%x B\n%%\n'));
    await typeAtEnd(spec, '<B>.+  return INSIDE;\n');
    await typeAtEnd(sample, 'größe');
    await page.getByLabel('Start in').selectOption('B');
    await page.click('#share');
    const link = await page.getByLabel('Link', { exact: true }).inputValue();
    assert.equal(page.url(), link);
    await page.evaluate('localStorage.clear()');
    const other = await site.open(new URL(link).hash);
    assert.equal(await other.specText(), '%x B\n%%\n<B>.+  return INSIDE;\n');
    assert.equal(await other.sampleText(), 'größe');
    assert.deepEqual(await other.labels(), ['INSIDE']);
  });

  it('opens the links of every release', async () => {
    for (const { link, ...expected } of RELEASED) {
      const { page, specText, sampleText, labels } = await site.open(link);
      const dialect = await page.inputValue('#dialect');
      assert.deepEqual(
        { dialect, spec: await specText(), sample: await sampleText(), labels: await labels() },
        expected,
      );
      await page.close();
    }
  });

  it('keeps work over a reload, also when it began as a link', async () => {
    const { page, sample, typeAtEnd, settled, specText, sampleText } = await site.open(flex(SPEC, 'one'));
    await typeAtEnd(sample, ' two');
    await page.reload();
    await settled();
    assert.deepEqual([await specText(), await sampleText()], [SPEC, 'one two']);
    assert.equal(await (await site.open()).sampleText(), 'one two');
  });

  it('loses no work to an example, a link or a slip of the hand', async () => {
    const { page, sample, typeAtEnd, sampleText, notice } = await site.open(flex(SPEC));
    await typeAtEnd(sample, 'mine');
    await page.selectOption('#menu', { label: 'New flex spec' });
    await typeAtEnd(sample, 'second');
    await page.goto(site.url + flex(SPEC, 'theirs'));
    await eventually(sampleText, 'theirs');
    assert.match(await notice(), /Your own work is under Drafts/);
    const texts = [];
    for (const id of await drafts(page).evaluateAll((options) => options.map(({ value }) => value))) {
      await page.selectOption('#menu', id);
      texts.push(await sampleText());
    }
    assert.deepEqual(texts, ['second', 'mine']);
    await page.click('#delete');
    assert.deepEqual([await drafts(page).count(), await sampleText()], [1, 'second']);
    await page.getByRole('button', { name: 'Undo' }).click();
    assert.equal(await sampleText(), 'mine');
    await eventually(() => drafts(page).count(), 2);
  });

  it('keeps both versions of a draft that two tabs change', async () => {
    const stored = ({ page }) =>
      page.evaluate('Object.values(localStorage).map((x) => JSON.parse(x).work.sample).sort()');
    const first = await site.open(flex(SPEC));
    await first.typeAtEnd(first.sample, 'a');
    await eventually(() => stored(first), ['a']);
    const second = await site.open();
    await second.typeAtEnd(second.sample, 'b');
    await eventually(() => stored(first), ['ab']);
    await first.typeAtEnd(first.sample, 'c');
    await eventually(() => stored(first), ['ab', 'ac']);
  });

  it('says so if the browser keeps nothing, and asks before it discards', async () => {
    const { page, sample, typeAtEnd, sampleText, notice } = await site.open(flex(SPEC), (page) =>
      page.addInitScript('Storage.prototype.setItem = () => { throw new Error("full"); }'),
    );
    await typeAtEnd(sample, 'mine');
    await eventually(notice, /does not keep this work/);
    page.once('dialog', (dialog) => dialog.dismiss());
    await page.selectOption('#menu', { label: 'New flex spec' });
    assert.equal(await sampleText(), 'mine');
  });

  const BAD = {
    'is cut short': [flex(SPEC).slice(0, -6), /damaged/],
    'is too long': [`#v1.${'A'.repeat(200_000)}`, /too large to open.*200,000/],
    'inflates too far': [flex('a'.repeat(8 << 20)), /too large to open.*1 MiB/],
    'is of a later version': ['#v2.AAAA', /newer playground/],
  };
  for (const [fault, [link, message]] of Object.entries(BAD))
    it(`refuses a link that ${fault}, and still works`, async () => {
      const { notice, codes } = await site.open(link);
      assert.match(await notice(), message);
      assert.deepEqual(await codes(), ['unreachable-rule']);
    });

  it('shows markup in a link as text', async () => {
    const markup =
      '<img src=x onerror=alert(1)><b style=color:red>`[a](javascript:alert(1))`![b](y) www.example.invalid';
    const spec = `%%\n"${markup}"  return ID;\n"${markup}"  return "${markup}";\n.|\\n  ;\n`;
    const { page, sample, ...parts } = await site.open(
      fragment({ dialect: 'flex', spec, sample: markup, start: markup }),
    );
    const showsText = async (selector) => {
      await eventually(() => page.locator(selector).first().textContent(), /<img src=x/);
      assert.equal(await page.locator('main').locator('img[src], a, b, script, [onerror]').count(), 0);
    };
    assert.equal(await parts.specText(), spec);
    await showsText('#matches .rows');
    await page.click('.finding');
    await showsText('#findings .fixes');
    await parts.spec
      .locator('.cm-lintRange')
      .first()
      .hover({ position: { x: 30, y: 5 } });
    await showsText('.cm-lsp-hover-tooltip');
    await sample.locator('.token').hover({ position: { x: 30, y: 5 } });
    await showsText('#sample .cm-tooltip');
    await page.mouse.move(0, 0);
    await page.getByRole('tab', { name: 'Automaton' }).click();
    await page.getByRole('button', { name: 'Railroad' }).click();
    await showsText('.canvas');
  });
});
