import { chromium } from 'playwright-core';
import { launchOptions } from '../support/chromium.js';

/** Starts Chromium, headless, and gives Playwright's `Browser`. */
export const launchChromium = () => chromium.launch(launchOptions());
