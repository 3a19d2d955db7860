import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { chromium } from 'playwright-core'

function findChromium() {
  const names = ['chromium', 'chromium-browser', 'google-chrome']
  const candidates = process.env.PATH.split(delimiter).flatMap((folder) => names.map((name) => join(folder, name)))
  const found = process.env.CHROMIUM ?? candidates.find(existsSync)
  if (!found) throw new Error('the browser tests need Chromium on PATH, or its path in CHROMIUM')
  return found
}

const OFFLINE = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
]

export const launchChromium = () => chromium.launch({ executablePath: findChromium(), args: OFFLINE })
