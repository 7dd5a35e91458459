import assert from 'node:assert/strict';
import { dkimSign } from 'mailauth/lib/dkim/sign.js';
import { dkimVerify } from 'mailauth/lib/dkim/verify.js';
import { verifyDkim } from '../../../build/node/dkim.js';
import { makeKey, resolverOf } from '../../support/dkim.js';
import { randomFrom } from '../../support/random.js';
import { loadLibrary } from '../parsers.js';
import { goal, table, times } from '../report.js';
import { race } from '../timing.js';

const { Message } = await loadLibrary();
const key = makeKey('rsa');
const resolveTxt = resolverOf({ 'mail._domainkey.example.org': key.record });

const PROSE = 'Lines of words,  some with two spaces, and some with a space at the end. \n\tOthers are indented.\n';
const draft = () => new Message().setHeader('From', 'ann@example.org').setHeader('Subject', 'Figures');
const withText = (size) => draft().setRawHeader('Content-Type', 'text/plain').toString() + proseOf(size);
const proseOf = (size) => PROSE.repeat(size / PROSE.length).replaceAll('\n', '\r\n');

const MAIL = {
  '10 MB, an attachment': draft().addAttachmentPart(randomFrom(9).bytes(7.3e6), 'application/pdf').toBytes(),
  '10 MB of text': withText(10e6),
  '5 kB of text': withText(5e3),
};

async function signed(mail, canonicalization) {
  const signatureData = [{ signingDomain: 'example.org', selector: 'mail', privateKey: key.pem, canonicalization }];
  const { signatures } = await dkimSign(Buffer.from(mail), { canonicalization, signatureData });
  return Buffer.concat([Buffer.from(signatures), Buffer.from(mail)]);
}

const VERIFIERS = [
  async (bytes) => (await verifyDkim(Message.from(bytes), { resolveTxt }))[0].result,
  async (bytes) => (await dkimVerify(bytes, { resolver: resolveTxt })).results[0].status.result,
];

const row = table('Verifying DKIM from bytes, ms', 'Mail', 'Body', 'wasmime', 'mailauth', 'Ratio', 'Goal');
for (const [name, mail] of Object.entries(MAIL)) {
  for (const form of ['relaxed', 'simple']) {
    const bytes = await signed(mail, `relaxed/${form}`);
    const [ours, theirs] = await race(VERIFIERS.map((verify) => async () => assert.equal(await verify(bytes), 'pass')));
    const verdict = name.startsWith('10 MB') ? goal('faster', ours < theirs) : '';
    row(name, form, ours.toFixed(2), theirs.toFixed(2), times(theirs / ours), verdict);
  }
}
