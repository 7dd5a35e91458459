// Chromium and Firefox. Playwright cannot drive the Firefox that a system installs; Puppeteer can.
import { createRequire } from 'node:module';
import { launchOptions } from '../chromium.js';
import { findProgram } from './programs.js';

/** The browser tests' own package holds Puppeteer, so that the project installs without it. */
const requireForBrowsers = createRequire(new URL('../../browser/package.json', import.meta.url));

const FIREFOX_OFFLINE = {
  'app.normandy.enabled': false,
  'app.update.disabledForTesting': true,
  'browser.region.update.enabled': false,
  'datareporting.healthreport.uploadEnabled': false,
  'datareporting.policy.dataSubmissionEnabled': false,
  'dom.push.connection.enabled': false,
  'extensions.update.enabled': false,
  'media.gmp-manager.updateEnabled': false,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'network.dns.disabled': true,
  'network.proxy.allow_bypass': false,
  'network.proxy.failover_direct': false,
  'toolkit.telemetry.enabled': false,
  'toolkit.telemetry.unified': false,
};
const FIREFOX_MANUAL_PROXY = 1;
const FIREFOX_NO_DNS_OVER_HTTPS = 5;

/** Starts Chromium for `launchBrowser`. */
export async function startChromium(settings) {
  const { executablePath, args } = launchOptions();
  // Chromium's own sandbox does not start as root, which is how containers run tests.
  const { page, driver } = await start(settings, { executablePath, args: [...args, '--no-sandbox'] });
  await page.emulateMediaFeatures([{ name: 'prefers-color-scheme', value: settings.isDark ? 'dark' : 'light' }]);
  return driver;
}

/** Starts Firefox for `launchBrowser`. */
export async function startFirefox(settings) {
  const extraPrefsFirefox = {
    ...FIREFOX_OFFLINE,
    'network.trr.mode': FIREFOX_NO_DNS_OVER_HTTPS,
    'network.proxy.type': FIREFOX_MANUAL_PROXY,
    'network.proxy.http': '127.0.0.1',
    'network.proxy.http_port': settings.proxyPort,
    'network.proxy.ssl': '127.0.0.1',
    'network.proxy.ssl_port': settings.proxyPort,
    'ui.systemUsesDarkTheme': Number(settings.isDark),
  };
  const executablePath = findProgram('Firefox');
  const { driver } = await start(settings, { browser: 'firefox', executablePath, extraPrefsFirefox });
  return driver;
}

async function start({ width, height, env, timeout }, options) {
  const browser = await requireForBrowsers('puppeteer-core').launch({
    ...options,
    env,
    timeout,
    protocolTimeout: timeout,
    defaultViewport: { width, height },
  });
  const page = await browser.newPage();
  const driver = {
    version: (await browser.version()).split('/').at(-1),
    goto: async (url) => void (await page.goto(url, { timeout })),
    run: (expression) => page.evaluate(expression),
    screenshot: async () => Buffer.from(await page.screenshot()),
    close: () => browser.close(),
  };
  return { page, driver };
}
