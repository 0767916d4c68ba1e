// The table of matches in a VS Code webview.

import type { MatchesPage } from '../../../server/src/features/matches/protocol';
import type { FromTable, ToTable } from './port';
import { mount } from './table';

declare function acquireVsCodeApi(): { postMessage(message: FromTable): void };

const host = acquireVsCodeApi();
let open: { resolve: (page: MatchesPage) => void; reject: (error: Error) => void } | undefined;

const table = mount(document.body, {
  fetch: (query) =>
    new Promise((resolve, reject) => {
      open = { resolve, reject };
      host.postMessage({ type: 'fetch', query });
    }),
  reveal: (row, enter) => host.postMessage({ type: 'reveal', row, enter }),
});

window.addEventListener('message', ({ data }: MessageEvent<ToTable>) => {
  if (data.type === 'page') open?.resolve(data.page);
  else if (data.type === 'failure') open?.reject(new Error(data.message));
  else if (data.type === 'select') table.selectAt(data.offset);
  else if (data.type === 'mark') table.markRuleAt(data.cursor, data.seek);
  else table.refresh();
});
Object.assign(document.body.style, { height: '100vh', margin: '0', padding: '0' });
host.postMessage({ type: 'ready' });
