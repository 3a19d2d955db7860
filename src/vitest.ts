import { fileURLToPath } from 'node:url'
import picomatch from 'picomatch'
import type { Plugin } from 'vitest/config'
import type { TestProject } from 'vitest/node'
import { relativePath } from './disk/locations'
import { readOnce } from './disk/reading'
import { search, startPoint } from './disk/search'
import { createTracker } from './disk/tracker'
import { type Example, examplesIn } from './doctest/examples'
import { exampleModule, GENERATED, keyOf, RUNTIME, setupModule, testsFor } from './doctest/modules'
import { type ExampleOptions, settingsFor } from './doctest/options'
import { createScope, type NamesOnOffer } from './doctest/scope'
import { checkVitest } from './doctest/version'
import { CorndogError, formatDiagnostic } from './model/diagnostic'
import { findEntries } from './packages/find'
import { createSelector } from './selection/selection'
import { decode } from './source/decode'

export type { ExampleOptions }

const GUIDE = /\.(?:md|kp)$/
const SOURCE = /(?<!\.d|\.test|\.spec)\.(?:[cm]?[jt]s|[jt]sx|vue|svelte)$/
/** These hold copies of examples, or examples of earlier versions. */
const PASSED_OVER = ['dist/**', 'build/**', 'coverage/**', '**/CHANGELOG*']

const slashed = (path: string): string => path.replaceAll('\\', '/')
const ownFile = (name: string): string => slashed(fileURLToPath(new URL(name, import.meta.url)))

/** Runs the examples in a project's comments and guides as tests. A file that has any becomes a test file. */
export default function examples(options: ExampleOptions = {}): Plugin {
  const settings = settingsFor(options)
  const isPassedOver = picomatch(settings.include.length > 0 ? [] : PASSED_OVER)
  const testFiles = new Set<string>()
  const read = new Map<string, { text: string; examples: Promise<Example[]> }>()
  let entries = new Map<string, string>()
  let root = ''
  let scope: NamesOnOffer | undefined

  function examplesOf(file: string): Promise<Example[]> {
    const reading = readOnce(file)
    const text = ('bytes' in reading && decode(reading.bytes)?.text) || ''
    const known = read.get(file)
    if (known?.text === text) return known.examples
    const found = examplesIn(relativePath(root, file), text, settings, options.all ?? false)
    read.set(file, { text, examples: found })
    return found
  }

  async function findTests(project: TestProject): Promise<void> {
    root = project.config.root
    const found = findEntries(settings.entries, { root, tracker: createTracker(), inputs: [], isOutput: () => false })
    const errors = found.diagnostics.filter(({ severity }) => severity === 'error')
    if (errors.length > 0) throw new CorndogError(errors.map(formatDiagnostic).join('\n'))
    entries = new Map([...found.files].map(([name, file]) => [name, slashed(file)]))
    const selector = createSelector(settings, root)
    const isWanted = (file: string): boolean => {
      const path = relativePath(root, file)
      return (SOURCE.test(file) || GUIDE.test(file)) && !isPassedOver(path) && selector.isWanted({ path, file })
    }
    /** Coverage leaves out what `include` matches, but it has taken its copy of that list by now. */
    async function add(file: string): Promise<boolean> {
      if (testFiles.has(slashed(file)) || !isWanted(file) || (await examplesOf(slashed(file))).length === 0)
        return false
      testFiles.add(slashed(file))
      const pattern = relativePath(project.config.dir || root, file).replace(/[^\w./-]/g, (mark) =>
        mark < '\x7f' ? `\\${mark}` : mark,
      )
      project.config.include = [...project.config.include, pattern]
      return true
    }
    for (const file of search(startPoint(root, true), () => true).files) await add(file)
    project.vitest.config.coverage.exclude.push('**/*.corndog-{example,setup}-*')
    if (!project.config.isolate) project.config.setupFiles.unshift(ownFile('doctest-setup.js'))
    const { watcher, moduleGraph } = project.vite
    watcher.on('all', async (event, file) => {
      scope = undefined
      if ((event !== 'add' && event !== 'change') || !(await add(file))) return
      moduleGraph.onFileChange(slashed(file))
      watcher.emit('add', file)
    })
  }

  return {
    name: 'unplugin-corndog:examples',
    // The tests are added to JavaScript, once other plugins have compiled it.
    enforce: 'post',
    // A Vitest without the hook below would pass with no example run.
    configResolved: ({ root }) => void (process.env.VITEST && checkVitest(root)),
    // The app's own dev server and build may share this config. Only this hook, which is Vitest's, finds any test.
    configureVitest: ({ project }) => findTests(project),
    resolveId: {
      order: 'pre',
      handler(id, importer = '') {
        if (id === RUNTIME) return ownFile('doctest-runtime.js')
        // Vite asks again by the URL, which starts at the root.
        if (GENERATED.test(id)) return id.startsWith(`${root}/`) ? id : root + id
        return GENERATED.test(importer) ? entries.get(id) : undefined
      },
    },
    load: {
      order: 'pre',
      async handler(id) {
        if (testFiles.has(id) && GUIDE.test(id)) return testsFor(id, await examplesOf(id))
        const [, file = '', kind, key] = GENERATED.exec(id) ?? []
        if (kind === 'setup') return setupModule(options.setup ?? '')
        const example = kind && (await examplesOf(file)).find((one) => keyOf(one) === key)
        if (!example) return undefined
        scope ??= createScope(
          [...entries.values()],
          settings.languages,
          async (specifier, importer) => (await this.resolve(specifier, importer))?.id,
        )
        return exampleModule(
          example,
          file,
          await scope(file),
          options.setup ? { code: options.setup, root } : undefined,
        )
      },
    },
    async transform(code, id) {
      return testFiles.has(id) && !GUIDE.test(id)
        ? { code: code + testsFor(id, await examplesOf(id)), map: null }
        : undefined
    },
  }
}
