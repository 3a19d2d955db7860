import { createServer } from 'node:http'
import { extname } from 'node:path'
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest'
import { launchChromium } from './chromium.js'

/** Starts Chromium for a test file. The function that it returns opens a page, and fails the test on any console error. */
export function useBrowser() {
  let browser
  beforeAll(async () => {
    browser = await launchChromium()
  })
  afterAll(() => browser?.close())
  return async (url, options = {}) => {
    const context = await browser.newContext({ viewport: { width: 1280, height: 800 }, ...options })
    const page = await context.newPage()
    const errors = []
    page.on(
      'console',
      (message) => message.type() === 'error' && errors.push(`${message.text()} ${message.location().url}`),
    )
    page.on('pageerror', (error) => errors.push(error.message))
    onTestFinished(async () => {
      await context.close()
      expect(errors).toEqual([])
    })
    await page.goto(url)
    return page
  }
}

const TYPES = { '.html': 'text/html', '.css': 'text/css', '.js': 'text/javascript', '.svg': 'image/svg+xml' }

const FRAME_POLICY = "default-src 'self' data: 'unsafe-inline'"

/** Serves a site on loopback under a base path, with a strict content security policy. */
export async function serve(files) {
  const requests = []
  const server = createServer((request, response) => {
    const path = decodeURIComponent(request.url).replace(/^\/some\/base\//, '')
    requests.push(path)
    const headers = {
      'content-type': TYPES[extname(path)] ?? 'text/plain',
      'content-security-policy': path.startsWith('corndog-assets/examples/') ? FRAME_POLICY : "default-src 'self'",
    }
    response.writeHead(path in files ? 200 : 404, headers).end(files[path])
  })
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve))
  onTestFinished(() => {
    server.closeAllConnections()
    server.close()
  })
  return { base: `http://127.0.0.1:${server.address().port}/some/base/`, requests }
}
