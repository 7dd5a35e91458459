import { printBrowserLeads } from '../web/host.js';

await printBrowserLeads('Firefox');
