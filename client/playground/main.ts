// The playground: the server in a worker, two editors and the extension's views. It draws and asks, and analyses nothing.

import type { Command } from 'vscode-languageserver';
import type { DiagramRequest } from '../../server/src/features/diagram/protocol';
import type { FindingKey } from '../../server/src/features/views';
import { messageOf } from '../src/failure';
import { Notice } from './notice';
import { SamplePane } from './sample/sample-pane';
import { Server } from './server';
import { SpecPane } from './spec/spec-pane';
import { Views } from './views';
import { type Desk, Shelf } from './work/shelf';
import type { Work } from './work/work';

const byId = <E extends HTMLElement>(id: string): E => document.getElementById(id) as E;
const dialect = byId<HTMLSelectElement>('dialect');
const chosenDialect = (): Work['dialect'] => (dialect.value === 'jflex' ? 'jflex' : 'flex');

const notice = new Notice(byId('notice'));
const complain = (error: unknown): void => notice.warn(messageOf(error));
const server = new Server(notice, refresh);
const spec: SpecPane = new SpecPane(byId('spec'), byId('findings'), server, {
  edited: specEdited,
  cursorMoved: () => views.followSpec(),
  run: (command) => void run(command).catch(complain),
});
const sample: SamplePane = new SamplePane(byId('sample'), server, {
  edited() {
    shelf.edited();
    sample.refresh();
    views.refresh();
  },
  cursorMoved: (offset) => views.followSample(offset),
  showLine(line) {
    const start = { line: line - 1, character: 0 };
    spec.reveal({ start, end: start }, true);
  },
});
const views = new Views(byId('views'), server, spec, sample);
const desk: Desk = {
  read: () => ({ dialect: chosenDialect(), spec: spec.text, ...sample.value }),
  load(work, subject) {
    dialect.value = work.dialect;
    spec.load(work);
    sample.load(work);
    views.reset(subject);
    refresh();
  },
};
const shelf = new Shelf(desk, notice, byId('menu'), byId('delete'));

function refresh(): void {
  if (!server.hasSpec) return;
  spec.refresh();
  sample.refresh();
  views.refresh();
}

function specEdited(): void {
  shelf.edited();
  refresh();
}

async function run({ command, arguments: values }: Command): Promise<void> {
  const argument: unknown = values?.[1];
  if (command === 'lexlens.showAutomaton') views.stepThrough(argument as Partial<DiagramRequest>);
  else if (command === 'lexlens.private.replay') await replay(argument as FindingKey);
}

async function replay(finding: FindingKey): Promise<void> {
  const preset = await server.askOnce('lexlens/private/replay', finding);
  if (preset === undefined) return;
  if (preset?.input === undefined) return notice.tell('Lexlens found no input that is certain to lead there.');
  const before = sample.value;
  sample.replace({ sample: preset.input, start: preset.startCondition, bytewise: preset.bytewise });
  if (before.sample !== '' && before.sample !== preset.input)
    notice.offer('The test input now shows the finding.', 'Put my input back', () => sample.replace(before));
}

dialect.onchange = () => {
  spec.setDialect(chosenDialect());
  views.reset();
  specEdited();
};
byId('share').onclick = () => void shelf.share().catch(complain);
shelf.start().catch(complain);
