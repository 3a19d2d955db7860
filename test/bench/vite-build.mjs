// vite-build.mjs PROJECT OUT [plugin]: one `vite build` of the benchmark's project as a library, with or without the plugin.
import { build } from 'vite'

const [root, outDir, withPlugin] = process.argv.slice(2)
const plugins = withPlugin ? [(await import('../../dist/vite.js')).default()] : []
await build({
  root,
  plugins,
  configFile: false,
  logLevel: 'silent',
  build: { outDir, lib: { entry: 'src/index.js', formats: ['es'] } },
})
const { user, system } = process.cpuUsage()
console.log((user + system) / 1000)
