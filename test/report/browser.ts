import { type Browser, chromium } from 'playwright-core';
import { afterAll, beforeAll } from 'vitest';
import { findProgram } from '../support/tools.js';

const executablePath = findProgram('chromium');
export const hasChromium = executablePath !== undefined;

/** One Chromium for the tests of the calling suite. */
export function useBrowser(): () => Browser {
  let browser: Browser;
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath });
  });
  afterAll(() => browser.close());
  return () => browser;
}
