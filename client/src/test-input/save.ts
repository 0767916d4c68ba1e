// Saving a sample in its spec. A short one becomes a comment at once; for a long one the user chooses.

import * as vscode from 'vscode';
import type { FileSaving, TextEdit } from '../../../server/src/features/views';
import { toByteArray } from '../bytes';
import type { Server } from '../server';
import { baseName, visibleEditorOf } from '../specs';
import { isScratch } from './scratch';
import type { Session } from './session';

export async function saveSample(server: Server, session: Session): Promise<void> {
  const { spec } = session;
  let savings = await server.ask('lexlens/private/saveTest', spec, session.params);
  const { isLong, whole, split } = savings;
  const offers = [
    split && { way: 'split', label: `As ${split.count} short tests`, detail: 'Together they expect the same tokens.' },
    vscode.workspace.fs.isWritableFileSystem(spec.scheme) === true && {
      way: 'file',
      label: 'As a file',
      detail: 'A @test comment names the file.',
    },
    whole && { way: 'whole', label: 'As one long test', detail: 'The whole sample is in one comment.' },
  ].filter((offer) => !!offer);
  if (offers.length === 0) throw new Error('This input needs a file of its own. Save the spec to a folder first.');
  const chosen = isLong ? await vscode.window.showQuickPick(offers, { title: 'Save this long sample' }) : offers.at(-1);
  if (!chosen) return;
  if (chosen.way === 'file') return saveAsFile(server, session);
  // The spec can change while the list is open.
  if (isLong) savings = await server.ask('lexlens/private/saveTest', spec, session.params);
  const edit = chosen.way === 'split' ? savings.split?.edit : savings.whole;
  if (!edit) throw new Error('The text has changed meanwhile. Save the sample again.');
  await insert(server, spec, edit, new vscode.WorkspaceEdit());
}

async function saveAsFile(server: Server, session: Session): Promise<void> {
  const { spec, sample } = session;
  const folder = vscode.Uri.joinPath(spec, '..');
  const ask = (path: string): Promise<FileSaving> =>
    server.ask('lexlens/private/saveTestFile', spec, { ...session.params, path });
  // A sample that is a saved file, and that a test may read, needs no copy.
  const own = isScratch(sample.uri) ? undefined : await ask(pathBetween(folder, sample.uri));
  const edits = new vscode.WorkspaceEdit();
  let saving = own;
  if (!saving || saving.bytes !== undefined) {
    const path = await askForPath(folder, baseName(spec).replace(/\.[^.]*$/, ''));
    if (path === undefined) return;
    saving = await ask(path);
    const contents = toByteArray(saving.bytes ?? '');
    edits.createFile(vscode.Uri.joinPath(folder, path), { overwrite: false, contents });
  }
  await insert(server, spec, saving.edit, edits);
  if (!saving.expects)
    void vscode.window.showInformationMessage(
      'The sample has too many tokens to list, so its test expects none. It still counts for rule coverage.',
    );
}

async function insert(server: Server, spec: vscode.Uri, edit: TextEdit, edits: vscode.WorkspaceEdit): Promise<void> {
  const range = server.client.protocol2CodeConverter.asRange(edit.range);
  edits.replace(spec, range, edit.newText);
  if (!(await vscode.workspace.applyEdit(edits))) throw new Error('The test could not be saved.');
  visibleEditorOf(spec)?.revealRange(range);
}

async function askForPath(folder: vscode.Uri, stem: string): Promise<string | undefined> {
  const exists = (path: string): Thenable<boolean> =>
    vscode.workspace.fs.stat(vscode.Uri.joinPath(folder, path)).then(
      () => true,
      () => false,
    );
  const objection = async (path: string): Promise<string | undefined> => {
    if (/[\\:]/.test(path) || path.split('/').some((part) => ['', '..'].includes(part.trim())))
      return "Give a path within the spec's folder, such as samples/long.txt.";
    return (await exists(path)) ? 'That file exists. Choose another name.' : undefined;
  };
  let number = 1;
  while (await exists(`samples/${stem}-${number}.txt`)) number++;
  return vscode.window.showInputBox({
    title: 'Save the sample as a file',
    prompt: "The path counts from the spec's folder.",
    value: `samples/${stem}-${number}.txt`,
    validateInput: objection,
  });
}

function pathBetween(folder: vscode.Uri, file: vscode.Uri): string {
  const [from, to] = [folder, file].map(({ path }) => path.split('/').filter(Boolean));
  let shared = 0;
  while (shared < from.length && from[shared] === to[shared]) shared++;
  return [...from.slice(shared).fill('..'), ...to.slice(shared)].join('/');
}
