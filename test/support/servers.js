import { createServer } from 'vite'
import { onTestFinished } from 'vitest'
import { BUNDLERS } from './bundlers.js'

export const LOOPBACK = { host: '127.0.0.1', port: 0 }

/** Runs `vite dev` over `root/index.html` until the test ends. */
export async function startViteDev(root, options, more = {}) {
  const said = { info: [], warnings: [] }
  const config = await BUNDLERS.vite.config(root, options, said, {
    server: LOOPBACK,
    build: { rollupOptions: {} },
    ...more,
  })
  const server = await (await createServer(config)).listen()
  onTestFinished(() => server.close())
  return { server, said, address: server.resolvedUrls.local[0] }
}
