import axe from 'axe-core';
import { chromium } from 'playwright-core';
import { atEnd } from './app.js';
import { findProgram } from './programs.js';

export const chromiumPath = findProgram(['chromium', 'chromium-browser', 'google-chrome']);

export async function openBrowser() {
  const args = [
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-sync',
    '--disable-quic',
  ];
  const browser = await chromium.launch({ executablePath: chromiumPath, args });
  atEnd(() => browser.close());
  return browser;
}

/** What axe-core has against a page's accessibility. */
export async function violationsOn(page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ['violations'] }));
  return violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
}
