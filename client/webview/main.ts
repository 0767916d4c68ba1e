// The automaton view in a VS Code webview: its port is messages to the extension.

import type { Diagram } from '../../server/src/features/diagram/protocol';
import type { FromView, ToView } from '../src/automaton/messages';
import { mount } from './automaton/mount';

declare function acquireVsCodeApi(): { postMessage(message: FromView): void };

const vscode = acquireVsCodeApi();
let asked: { id: number; resolve: (diagram: Diagram) => void; reject: (error: Error) => void } | undefined;

const view = mount(document.body, {
  diagram: (request) =>
    new Promise((resolve, reject) => {
      asked = { id: (asked?.id ?? 0) + 1, resolve, reject };
      vscode.postMessage({ type: 'ask', id: asked.id, request });
    }),
  reveal: (place) => vscode.postMessage({ type: 'reveal', place }),
  save: (name, svg) => vscode.postMessage({ type: 'save', name, svg }),
});

window.addEventListener('message', ({ data }: MessageEvent<ToView>) => {
  if (data.type === 'show') view.show(data.request);
  else if (data.type === 'outdated') view.refresh();
  else if (data.type === 'diagram' && data.id === asked?.id) asked.resolve(data.diagram);
  else if (data.type === 'failure' && data.id === asked?.id) asked.reject(new Error(data.message));
});
vscode.postMessage({ type: 'ready' });
