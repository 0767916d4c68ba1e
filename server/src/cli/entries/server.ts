import { version } from '../../../../package.json';
import { NODE } from '../../host/node/platform';
import { startServer } from '../../lsp/server';
import { declareServer, runProgram } from '../program';
import { stdout } from '../terminal';

stdout.open();
declareServer().action(() => startServer(version, NODE));
runProgram();
