import { randomFrom } from '../../support/random.js';
import { loadLibrary } from '../parsers.js';
import { table } from '../report.js';
import { bestTime, speed, totalSize } from '../timing.js';
import { WORKLOADS } from '../workloads.js';

const { Message } = await loadLibrary();
const corpus = WORKLOADS.corpus.make();
const pages = WORKLOADS.newsletter.make().map((bytes) => Message.from(bytes).getHtmlContent());
const file = randomFrom(9).bytes(15e6);
const edited = (edit) => () => corpus.map((bytes) => edit(Message.from(bytes)).toBytes());

const cases = {
  'corpus, untouched': edited((message) => message),
  'corpus, with a header added': edited((message) => message.setHeader('X-Scanned', 'yes')),
  'corpus, with an attachment added': edited((message) => message.addAttachmentPart('notice', 'text/plain', 'n.txt')),
  'new newsletters': () => pages.map((html) => new Message().setHeader('Subject', 'News').setHtmlPart(html).toBytes()),
  'a new 15 MB attachment': () => [new Message().addAttachmentPart(file, 'application/pdf', 'scan.pdf').toBytes()],
};

const row = table('Writing, MB/s of output', 'Work', 'Speed');
for (const [name, work] of Object.entries(cases)) row(name, speed(totalSize(work()), await bestTime(work, 1500)));
