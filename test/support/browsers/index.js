// One way to drive Chromium, Firefox and WebKit. Each has one tab, and reaches 127.0.0.1 only.
import { once } from 'node:events';
import { createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { findProgram } from './programs.js';
import { startChromium, startFirefox } from './puppeteer.js';
import { startWebKit } from './webkit.js';

const STARTERS = { Chromium: startChromium, Firefox: startFirefox, WebKit: startWebKit };
const TIMEOUT_MS = 300_000;
const POLL_INTERVAL_MS = 100;

/** The browsers to test in: all three, or those in BROWSERS, as in `BROWSERS=Chromium,Firefox`. */
export const BROWSERS = process.env.BROWSERS?.split(',') ?? Object.keys(STARTERS);

/** Throws an error that says what to install, if one of `BROWSERS` cannot start. */
export function expectBrowsers() {
  for (const name of BROWSERS) {
    expectKnown(name);
    findProgram(name);
    if (name === 'WebKit') findProgram('Xvfb');
  }
}

/**
 * Starts a browser with a new profile. It has a `name`, a `version`, and these methods, all asynchronous:
 *
 * - `goto(url)` loads a page.
 * - `evaluate(fn, ...values)` calls a function in the page and awaits it. Values go both ways as JSON.
 * - `waitFor(fn, ...values)` does so until the result is truthy, and gives that.
 * - `screenshot()` gives the visible page as a PNG.
 * - `close()`
 */
export async function launchBrowser(name, options = {}) {
  expectKnown(name);
  const { width = 800, height = 600, isDark = false, timeZone = 'UTC' } = options;
  const proxy = await startDeadEnd();
  const env = { ...process.env, TZ: timeZone };
  const settings = { width, height, isDark, env, proxyPort: proxy.address().port, timeout: TIMEOUT_MS };
  const { run, ...browser } = await STARTERS[name](settings);

  async function evaluate(fn, ...values) {
    const { value, error } = JSON.parse(await run(callOf(fn, values)));
    if (error) throw new Error(`In ${name}: ${error}`);
    return value;
  }

  async function waitFor(fn, ...values) {
    const deadline = Date.now() + TIMEOUT_MS;
    while (Date.now() < deadline) {
      const value = await evaluate(fn, ...values);
      if (value) return value;
      await sleep(POLL_INTERVAL_MS);
    }
    throw new Error(`${name} waited in vain for ${fn}`);
  }

  return { ...browser, name, evaluate, waitFor, close: () => browser.close().finally(() => proxy.close()) };
}

function expectKnown(name) {
  if (!Object.hasOwn(STARTERS, name)) throw new Error(`${name} is not one of ${Object.keys(STARTERS).join(', ')}.`);
}

/** An expression that promises the call's outcome as JSON, as each protocol has its own way with values and errors. */
function callOf(fn, values) {
  return `(async () => (${fn})(...${JSON.stringify(values)}))().then(
    (value) => JSON.stringify({ value }),
    (error) => JSON.stringify({ error: String(error) }),
  )`;
}

/** A proxy that hangs up. A browser that is sent to it for every other host looks up no name and reaches none. */
async function startDeadEnd() {
  const server = createServer((socket) => socket.destroy()).listen(0, '127.0.0.1');
  await once(server, 'listening');
  return server.unref();
}
