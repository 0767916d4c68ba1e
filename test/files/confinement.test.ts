import assert from 'node:assert/strict';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { projectRoots } from '../../server/src/host/confinement';
import { host } from '../support/host';
import { folderWith } from '../support/tools';

describe('the folders from which a spec may include files', () => {
  it('are the workspace, and the repository around it', () => {
    const plain = join(folderWith(), 'src');
    assert.deepEqual(projectRoots(host.files, join(plain, 'a.jflex'), [plain]), [plain]);
    const repository = folderWith({ '.git/HEAD': '' });
    const open = join(repository, 'src');
    assert.deepEqual(projectRoots(host.files, join(open, 'a.jflex'), [open]), [open, repository]);
  });

  it('stop short of the home folder for a spec in no workspace', () => {
    const project = join(homedir(), 'no-such-project');
    assert.deepEqual(projectRoots(host.files, join(project, 'src/lexer/a.jflex'), []), [project]);
    assert.deepEqual(projectRoots(host.files, join(homedir(), 'a.jflex'), []), []);
  });
});
