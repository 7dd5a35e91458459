import { printBrowserLeads } from '../web/host.js';

await printBrowserLeads('Chromium', { corpus: 7, headers: 10, newsletter: 5, attachments: 4, parts: 3.5 });
