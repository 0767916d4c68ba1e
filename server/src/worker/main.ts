import { version } from '../../../package.json';
import { WEB } from '../host/web/platform';
import { startServer } from '../lsp/server';

startServer(version, WEB);
