import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { runNode } from './measure.mjs'

const here = (file) => join(import.meta.dirname, file)

/** A task that runs `vite build` on a generated project, as a library. Its time is the CPU time of all threads. */
export function viteBuild(folder, hasPlugin) {
  const config = join(folder, hasPlugin ? 'with.config.js' : 'without.config.js')
  // The path is no literal, so that Vite loads the plugin as it would from a package, and does not bundle it.
  const plugin = hasPlugin ? `(await import(String(${JSON.stringify(here('../../dist/vite.js'))}))).default()` : ''
  writeFileSync(
    config,
    `process.on('exit', () => console.log(JSON.stringify(process.cpuUsage())))
export default { plugins: [${plugin}], logLevel: 'silent', build: { lib: { entry: 'src/index.js', formats: ['es'] } } }
`,
  )
  return () => {
    const { stdout } = runNode(folder, [here('../../node_modules/vite/bin/vite.js'), 'build', '--config', config])
    const { user, system } = JSON.parse(stdout)
    return { ms: (user + system) / 1000 }
  }
}
