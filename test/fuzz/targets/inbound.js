// What an inbound handler runs: text, reports, list headers, authentication results and DKIM.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { text } from '../../support/bytes.js';
import { makeKey, resolverOf } from '../../support/dkim.js';
import { randomFrom } from '../../support/random.js';
import { mutant } from '../mutate.js';

const FIXTURES = new URL('../../fixtures/dkim/', import.meta.url);
const RECORDS = JSON.parse(readFileSync(new URL('records.json', FIXTURES), 'utf8'));
const SIGNED = readdirSync(FIXTURES)
  .filter((name) => name.endsWith('.eml'))
  .sort()
  .map((name) => text(readFileSync(new URL(name, FIXTURES))));

const HEADERS = [
  'From: ann@example.org',
  'Authentication-Results: mx 1; dkim=pass (a) reason="b" header.d=example.org; spf=none smtp.mailfrom="c"@d',
  'List-Id: "News" (e) <news.example.org>',
  'List-Unsubscribe: <mailto:off@example.org>, <https://example.org/off>',
  'List-Unsubscribe-Post: List-Unsubscribe=One-Click',
  'Auto-Submitted: no',
].join('\r\n');
const REPORT = [
  'Content-Type: multipart/report; boundary=sep01\r\n\r\n--sep01\r\nContent-Type: message/delivery-status\r\n',
  'Reporting-MTA: dns; mx\r\n\r\nFinal-Recipient: utf-8; z\\x{EB}@example.net\r\nAction: failed\r\nStatus: 5.1.1',
  'Diagnostic-Code: smtp; 550\r\n No\r\n--sep01\r\nContent-Type: text/rfc822-headers\r\n\r\nMessage-ID: <a@b>\r\n--sep01--',
].join('\r\n');
const TAGS = 'p div b a ul ol li table tr td blockquote pre br hr img style title xml'.split(' ');
const ATTRIBUTES = ['', '', ' hidden', ' href="//a"', ' alt=b', ' style="font-size:0"', ' style="display:block"'];
const TEXTS = [
  'word',
  ' ',
  '\r\n',
  '&nbsp;',
  '&zwnj;',
  '&#x1F600;',
  '&#xD800',
  '<!--',
  '-->',
  '<',
  'https://a.example',
];

function tagSoup(random) {
  const makers = [
    () => `<${random.pick(TAGS)}${random.pick(ATTRIBUTES)}>`,
    () => `</${random.pick(TAGS)}>`,
    () => random.pick(TEXTS),
  ];
  return Array.from({ length: random.next(150) }, () => random.pick(makers)()).join('');
}

/** Makes the fuzzer. A case's number alone decides its input. */
export function createFuzzer(library) {
  const key = makeKey('ed25519');
  return {
    caseOf(number) {
      const random = randomFrom(number);
      const html = `${HEADERS}\r\nContent-Type: text/html\r\n\r\n${tagSoup(random)}`;
      return { input: mutant(random.pick([SIGNED, [html], [`${HEADERS}\r\n${REPORT}`]]), random) };
    },
    async check({ input }) {
      const message = library.Message.from(input);
      checkText(library, message, input);
      checkSignals(library, message);
      await checkVerifying(library, message);
      assert.deepEqual(message.toBytes(), input, 'reading changes nothing');
      await checkSigning(library, message, key);
    },
  };
}

function checkText({ getPlainText, getSnippet, htmlToText }, message, input) {
  assert.doesNotMatch(getPlainText(message), /\r|\s$/);
  assert.doesNotMatch(getSnippet(message, 50), /^.{51}|\p{Cc}|\p{Cs}|^ | $/u);
  assert.ok(htmlToText(text(input)).length <= 100 * input.length, 'text is linear in size');
}

function checkSignals({ getReport, getListInfo, getAuthenticationResults, isAutomatic }, message) {
  const report = getReport(message);
  const list = getListInfo(message);
  assert.ok(isAutomatic(message) || !(report || list), 'reports and list mail are automatic');
  for (const { status } of report?.recipients ?? []) assert.match(status ?? '0.0.0', /^\d\.\d+\.\d+$/);
  for (const url of list?.unsubscribe ?? []) assert.match(url, /^(?:https?|mailto):[^\s<>\p{Cc}]+$/iu);
  for (const { results } of getAuthenticationResults(message)) {
    for (const { method, result } of results) assert.match(`${method}=${result}`, /^[a-z\d_-]+=[a-z\d_-]+$/);
  }
}

async function checkVerifying({ verifyDkim }, message) {
  const resolveTxt = resolverOf(RECORDS);
  const results = await verifyDkim(message, { resolveTxt, now: new Date(0) });
  assert.ok(resolveTxt.asked.length <= 10);
  for (const name of resolveTxt.asked) assert.match(name, /^[\w.-]{1,253}$/);
  for (const { result, reason } of results) assert.equal(result === 'pass', reason === null);
  if (results.some(({ result }) => result === 'pass')) assert.equal(message.getAllHeadersByName('From').length, 1);
}

/** Whatever can be signed verifies after it is written and read again. */
async function checkSigning({ Message, signDkim, verifyDkim }, message, key) {
  try {
    await signDkim(message, { domain: 'example.org', selector: 'new', privateKey: key.pem });
  } catch (error) {
    if (error instanceof TypeError && error.message.includes('exactly one From')) return;
    throw error;
  }
  const resolveTxt = resolverOf({ 'new._domainkey.example.org': key.record });
  const [{ reason }] = await verifyDkim(Message.from(message.toBytes()), { resolveTxt });
  assert.equal(reason, null);
}
