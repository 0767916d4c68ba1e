// Drives real VS Code: code-server, which scripts/install-vscode.sh installs, in Chromium.
import assert from 'node:assert/strict';
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { folderWith, ROOT, which } from './tools';

const INSTALL = process.env.LEXLENS_VSCODE ?? join(homedir(), '.cache/lexlens/vscode');
const ENTRY = join(INSTALL, 'code-server/out/node/entry.js');

/** The suite is given `startWorkbench` for its `before`. The workbench is tidied after each test, and stopped at the end. */
export function describeInVsCode(title, suite) {
  function withWorkbench() {
    this.timeout(300_000);
    let workbench;
    afterEach(function () {
      return workbench.tidyAfter(this.currentTest);
    });
    after(() => workbench?.stop());
    suite(async (folder, options) => (workbench = await startWorkbench(folder, options)));
  }
  const needs = `chromium, pgrep and "bash scripts/install-vscode.sh ${INSTALL}"`;
  if (which('chromium') && which('pgrep') && existsSync(join(INSTALL, 'code-server/.installed')))
    describe(title, withWorkbench);
  else describe.skip(`${title} (skipped: needs ${needs})`, withWorkbench);
}

const SETTINGS = {
  'workbench.startupEditor': 'none',
  'workbench.colorTheme': 'Default Dark Modern',
  'workbench.welcomePage.walkthroughs.openOnInstall': false,
  // An editor or a webview that finishes loading takes the focus, and would close the palette under a test's hands.
  'workbench.quickOpen.closeOnFocusLost': false,
  'security.workspace.trust.startupPrompt': 'never',
  'telemetry.telemetryLevel': 'off',
  'extensions.autoCheckUpdates': false,
  'files.autoSave': 'off',
  'files.hotExit': 'off',
  'testing.automaticallyOpenPeekView': 'failureAnywhere',
  'git.enabled': false,
  'editor.minimap.enabled': false,
  'editor.stickyScroll.enabled': false,
  'chat.commandCenter.enabled': false,
};

/** Packages the extension, installs it in a fresh profile, and opens a folder. `extensions` holds the files of others. */
async function startWorkbench(folder, { trusted = true, extensions = {}, settings = {} } = {}) {
  const run = folderWith({
    'data/User/settings.json': JSON.stringify({ ...SETTINGS, ...settings }),
    ...Object.fromEntries(Object.entries(extensions).map(([path, text]) => [`extensions/${path}`, text])),
  });
  const vsix = join(run, 'lexlens.vsix');
  execFileSync(process.execPath, ['scripts/package.mjs', vsix], { cwd: ROOT, stdio: 'pipe' });
  // An empty gallery keeps it off the marketplace, and XDG_* out of the home folder.
  const env = {
    ...process.env,
    EXTENSIONS_GALLERY: '{}',
    XDG_CONFIG_HOME: run,
    XDG_DATA_HOME: run,
    XDG_CACHE_HOME: run,
  };
  const cli = [ENTRY, '--user-data-dir', join(run, 'data'), '--extensions-dir', join(run, 'extensions')];
  execFileSync(process.execPath, [...cli, '--install-extension', vsix], { env, stdio: 'pipe' });
  const flags = [
    '--bind-addr',
    '127.0.0.1:0',
    '--auth',
    'none',
    '--disable-telemetry',
    '--disable-update-check',
    ...(trusted ? ['--disable-workspace-trust'] : []),
    '--disable-proxy',
  ];
  const server = spawn(process.execPath, [...cli, ...flags], {
    env,
    detached: true,
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const kill = () => server.exitCode === null && server.signalCode === null && process.kill(-server.pid);
  process.on('exit', kill);
  const url = await new Promise((resolve, reject) => {
    server.stdout.on(
      'data',
      (data) => /listening on (http:\S+)/.test(data) && resolve(new URL(/listening on (http:\S+)/.exec(data)[1])),
    );
    server.on('exit', () => reject(new Error('code-server exited')));
  });

  const browser = await chromium.launch({
    executablePath: which('chromium'),
    args: [
      '--disable-gpu',
      '--disable-quic',
      '--no-first-run',
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
    ],
  });
  const page = await browser.newPage({ viewport: { width: 1400, height: 760 }, locale: 'en-US' });
  page.setDefaultTimeout(Number(process.env.LEXLENS_UI_TIMEOUT ?? 45_000));
  url.searchParams.set('folder', folder);
  await page.goto(url.href);
  await page.locator('.explorer-folders-view .monaco-list-row').first().waitFor({ timeout: 90_000 });

  const workbench = {
    page,
    run,
    /** The editor of the first or second group. */
    editor: (group = 0) => page.locator('.editor-group-container').nth(group).locator('.editor-instance'),
    text: async (group = 0) => {
      const lines = await workbench
        .editor(group)
        .locator('.view-line')
        .evaluateAll((all) => all.map((line) => [parseInt(line.style.top), line.textContent]));
      return lines
        .sort((a, b) => a[0] - b[0])
        .map(([, text]) => text.replaceAll('\u00a0', ' '))
        .join('\n');
    },
    lens: (title, group = 0) => workbench.editor(group).locator('.codelens-decoration a', { hasText: title }).first(),
    /** The labels that stand behind the tokens of the sample in the second group. */
    labels: () =>
      workbench
        .editor(1)
        .locator('.view-line span')
        .evaluateAll((spans) =>
          spans
            .map((span) => globalThis.getComputedStyle(span, '::after').content)
            .filter((content) => content.length > 2 && content !== 'none')
            .map((content) => JSON.parse(content))
            .join(' '),
        ),
    /** The page inside the webview in front. */
    view: () => page.frameLocator('iframe.webview.ready').frameLocator('#active-frame'),
    /** Runs a code action at the cursor. The list is asked for again until the server has offered it. */
    async codeAction(title) {
      const list = page.locator('.action-widget .monaco-list-row');
      await workbench.until(async () => {
        await page.keyboard.press('Escape');
        await page.keyboard.press('Control+.');
        return list
          .filter({ hasText: title })
          .waitFor({ timeout: 3_000 })
          .then(
            () => true,
            () => false,
          );
      }, 15);
      while (!(await list.and(page.locator('.focused')).innerText()).includes(title))
        await page.keyboard.press('ArrowDown');
      await page.keyboard.press('Enter');
    },
    /** Chooses an entry of the palette. A webview drops or delays keys while it loads, so this may take another try. */
    async pick(typed, label) {
      const input = page.locator('.quick-input-box input');
      const entry = page.locator('.quick-input-list .monaco-list-row', { hasText: label }).first();
      for (let tries = 1; ; tries++) {
        try {
          await page.keyboard.press('F1');
          await input.fill(typed, { timeout: 4_000 });
          await entry.waitFor({ timeout: 6_000 });
          break;
        } catch (error) {
          if (tries === 6) throw error;
        }
      }
      await entry.click();
    },
    command: (title) => workbench.pick(`>${title}`, title),
    async open(name) {
      await workbench.pick(name, name);
      await page.locator('.tab.active', { hasText: name }).first().waitFor();
      await workbench.editor().locator('.view-line').first().waitFor();
    },
    goTo: (line, column = 1) => workbench.pick(`:${line}:${column}`, `line ${line}`),
    /** Closes every editor without saving. */
    async closeAll() {
      await page.keyboard.press('Escape');
      await workbench.command('View: Close All Editor Groups');
      const discard = page.getByRole('button', { name: "Don't Save" });
      await workbench.until(async () => {
        if (await discard.isVisible()) await discard.click();
        return (await page.locator('.tabs-container .tab').count()) === 0;
      });
    },
    async until(test, most = 300) {
      for (let tries = 0; !(await test()); tries++) {
        if (tries === most) throw new Error(`never came true: ${test}`);
        await page.waitForTimeout(100);
      }
    },
    /** The process of this workbench's language server, if there is one. */
    serverId() {
      const { status, stdout } = spawnSync('pgrep', ['-f', `${run}/.*cli.js lsp`], { encoding: 'utf8' });
      assert.ok(status === 0 || status === 1, 'pgrep failed');
      return status === 0 ? Number(stdout) : undefined;
    },
    async whileServerSleeps(act) {
      const id = workbench.serverId();
      process.kill(id, 'SIGSTOP');
      try {
        await act();
      } finally {
        process.kill(id, 'SIGCONT');
      }
    },
    /** With LEXLENS_SCREENSHOTS set to a folder, saves a picture there. */
    async screenshot(name) {
      const target = process.env.LEXLENS_SCREENSHOTS;
      if (!target) return;
      mkdirSync(target, { recursive: true });
      await page.waitForTimeout(600);
      await page.screenshot({ path: join(target, `${name}.png`) });
    },
    /** A failure leaves a picture and the extension's log behind. */
    async tidyAfter({ state, title }) {
      if (state === 'failed') {
        await workbench.screenshot(`failed-${title.replace(/\W+/g, '-')}`);
        for (const name of readdirSync(join(run, 'data/logs'), { recursive: true }))
          if (name.endsWith('Lexlens.log')) console.log(readFileSync(join(run, 'data/logs', name), 'utf8'));
      }
      await workbench.closeAll();
    },
    async stop() {
      await browser.close();
      kill();
    },
  };
  return workbench;
}
