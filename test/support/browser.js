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
