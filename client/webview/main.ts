import type { Diagram, DiagramRequest, Stage, Subject } from '../../server/src/features/diagram/protocol';
import type { FromView, ToView } from '../src/automaton/messages';
import { Canvas } from './canvas';
import { byId, element } from './dom';
import { drawTape } from './tape';

declare function acquireVsCodeApi(): { postMessage(message: FromView): void };

const STAGES: Readonly<Record<Stage, string>> = {
  tree: 'Syntax tree',
  thompson: 'Thompson NFA',
  'thompson-dfa': 'Thompson DFA',
  positions: 'Position NFA',
  dfa: 'Subset DFA',
  minimal: 'Minimal DFA',
  table: 'Table',
  conditions: 'Start conditions',
};
const GROUPS = { condition: 'Start conditions', definition: 'Definitions', rule: 'Rules' };

const vscode = acquireVsCodeApi();
const input = byId<HTMLInputElement>('input');
const subjects = byId<HTMLSelectElement>('subject');
const canvas = new Canvas(byId('canvas'), chooseState);
let diagram: Diagram | undefined;
let step = 0;
/** The state that was clicked, to be marked again in the picture that is centred on it. */
let chosen: number | undefined;

function choose(changes: Partial<DiagramRequest>): void {
  vscode.postMessage({ type: 'choose', changes });
}

function chooseState(id: number): void {
  const state = diagram?.states.find((each) => each.id === id);
  if (!state) return;
  chosen = id;
  canvas.select(id);
  byId('detail').textContent = state.description;
  if (state.range) vscode.postMessage({ type: 'reveal', range: state.range });
  if (diagram?.partial)
    choose(diagram.stage === 'conditions' ? { subject: { kind: 'condition', name: state.name } } : { focus: [id] });
}

function showStep(index: number, follow: boolean): void {
  if (!diagram) return;
  const { frames, states, partial } = diagram;
  step = Math.max(0, Math.min(index, frames.length - 1));
  const frame = frames.at(step);
  const names = (ids: readonly number[] = []): string => {
    const shown = ids.slice(0, 8).map((id) => states.find((each) => each.id === id)?.name ?? `S${id}`);
    return (ids.length > 8 ? [...shown, '…'] : shown).join(', ') || 'none';
  };
  byId('note').replaceChildren(
    ...(frame
      ? [
          frame.note,
          element(
            'span',
            'facts',
            `Step ${step + 1} of ${frames.length}. Current: ${names(frame.states)}. Last accepting: ${names(frame.accepted?.states)}.`,
          ),
        ]
      : []),
  );
  byId<HTMLButtonElement>('back').disabled = step === 0;
  byId<HTMLButtonElement>('forward').disabled = step >= frames.length - 1;
  drawTape(byId('tape'), diagram.input, frames, step);
  canvas.highlight(frame, frames[step - 1]);
  if (follow && partial && frame?.states.length) {
    chosen = undefined;
    choose({ focus: frame.states });
  }
}

const keyOf = (subject: Subject): string =>
  `${subject.kind} ${subject.kind === 'rule' ? subject.number : subject.name}`;

function showDiagram(next: Diagram, presetInput: string | undefined): void {
  const isOther = !diagram || diagram.stage !== next.stage || keyOf(diagram.subject) !== keyOf(next.subject);
  if (JSON.stringify(diagram?.subjects) !== JSON.stringify(next.subjects)) {
    const option = (subject: Subject): HTMLOptionElement =>
      new Option(subject.kind === 'rule' ? `${subject.number}: ${subject.name}` : subject.name, keyOf(subject));
    subjects.replaceChildren(
      ...Object.entries(GROUPS).map(([kind, label]) =>
        Object.assign(element('optgroup', '', ...next.subjects.filter((each) => each.kind === kind).map(option)), {
          label,
        }),
      ),
    );
  }
  diagram = next;
  if (presetInput !== undefined) [input.value, step] = [presetInput, 0];
  if (isOther) [chosen, byId('detail').textContent] = [undefined, ''];
  subjects.value = keyOf(next.subject);
  for (const button of byId('stages').children) button.setAttribute('aria-pressed', String(button.id === next.stage));
  byId('caption').textContent = next.caption;
  byId('stepper').hidden = next.stage === 'conditions';
  byId('tools').hidden = !next.svg;
  canvas.show(next);
  showStep(step, isOther && step > 0);
  if (chosen !== undefined) canvas.select(chosen);
}

for (const [stage, label] of Object.entries(STAGES)) {
  byId('stages').append(
    Object.assign(element('button', '', label), {
      id: stage,
      onclick: () => choose({ stage: stage as Stage, focus: [] }),
    }),
  );
}
subjects.onchange = () =>
  choose({ subject: diagram?.subjects.find((each) => keyOf(each) === subjects.value), focus: [] });
input.oninput = () => {
  step = 0;
  choose({ input: input.value, focus: [] });
};
byId('back').onclick = () => showStep(step - 1, true);
byId('forward').onclick = () => showStep(step + 1, true);
byId('zoom-in').onclick = () => canvas.zoom(1.25);
byId('zoom-out').onclick = () => canvas.zoom(0.8);
byId('fit').onclick = () => canvas.fit();
byId('save').onclick = () => vscode.postMessage({ type: 'save' });
document.addEventListener('keydown', ({ key, shiftKey, target }) => {
  const direction =
    target === input
      ? key === 'Enter' && (shiftKey ? -1 : 1)
      : target !== subjects && !shiftKey && { ArrowLeft: -1, ArrowRight: 1 }[key];
  if (direction) showStep(step + direction, true);
});
window.addEventListener('message', ({ data }: MessageEvent<ToView>) => {
  if (data.type === 'diagram') showDiagram(data.diagram, data.input);
  else if (data.type === 'failure') byId('caption').textContent = data.message;
});
vscode.postMessage({ type: 'ready' });
