import { fileURLToPath } from 'node:url'
import type { Plugin } from 'vitest/config'
import { withSlashes } from './disk/locations'
import { isGuide } from './examples/doctest/examples'
import { exampleModule, GENERATED, keyOf, RESET, RUNTIME, setupModule, testsFor } from './examples/doctest/modules'
import { type ExampleOptions, settingsFor } from './examples/doctest/options'
import { addOwnProject, addTestFiles, asksFor, keepOutOfCache } from './examples/doctest/projects'
import { createScope } from './examples/doctest/scope'
import { createSuite, type Suite } from './examples/doctest/suite'
import { checkVitest } from './examples/doctest/version'

export type { ExampleOptions }

/** Runs the examples in a project's comments and guides as tests. A file that has any becomes a test file. */
export default function examples(options: ExampleOptions = {}): Plugin {
  const settings = settingsFor(options)
  /** Several projects may share this plugin, each with its own root. */
  const suites = new Map<string, Suite>()

  /** The suite of the project that calls a hook. Vite 5 does not say which that is, so there the file decides. */
  function suiteOf(context: { environment?: { config: { root: string } } }, id: string): Suite | undefined {
    const all = [...suites.values()]
    return (
      suites.get(context.environment?.config.root ?? '') ?? all.find(({ root }) => id.startsWith(`${root}/`)) ?? all[0]
    )
  }

  const plugin: Plugin = {
    name: 'unplugin-corndog:examples',
    // The tests are added to JavaScript, once other plugins have compiled it.
    enforce: 'post',
    config: (config) => addOwnProject(config, plugin),
    // A Vitest without the hook below would pass with no example run.
    configResolved: ({ root }) => void (process.env.VITEST && checkVitest(root)),
    // The app's own dev server and build may share this config. Only this hook, which is Vitest's, finds any test.
    async configureVitest(context) {
      const { project } = context
      if (!asksFor(project, plugin)) return
      const { root } = project.config
      const suite = suites.get(root) ?? createSuite(root, settings, options)
      suites.set(root, suite)
      keepOutOfCache(context, suite)
      await addTestFiles(project, suite, plugin, JSON.stringify(options))
    },
    resolveId: {
      order: 'pre',
      handler(id, importer = '') {
        if (id === RUNTIME) return withSlashes(fileURLToPath(new URL('doctest-runtime.js', import.meta.url)))
        if (!GENERATED.test(id)) return GENERATED.test(importer) ? suiteOf(this, importer)?.entries.get(id) : undefined
        const { root = '' } = suiteOf(this, id) ?? {}
        // Vite asks again by the URL, which starts at the root.
        return id.startsWith(`${root}/`) ? id : root + id
      },
    },
    load: {
      order: 'pre',
      async handler(id) {
        const suite = suiteOf(this, id)
        if (!suite) return undefined
        if (suite.testFiles.has(id) && isGuide(id)) return testsFor(id, (await suite.examplesOf(id)).examples)
        const [, file = '', kind, key] = GENERATED.exec(id) ?? []
        if (kind === 'reset') return RESET
        if (kind === 'setup') return setupModule(options.setup ?? '')
        const example = kind && (await suite.examplesOf(file)).examples.find((one) => keyOf(one) === key)
        if (!example) return undefined
        const { root, entries } = suite
        suite.scope ??= createScope(
          [...entries.values()],
          settings.languages,
          async (specifier, importer) => (await this.resolve(specifier, importer))?.id,
        )
        return exampleModule(
          example,
          file,
          await suite.scope(file),
          options.setup ? { code: options.setup, root } : undefined,
        )
      },
    },
    async transform(code, id) {
      const suite = suiteOf(this, id)
      if (!suite?.testFiles.has(id) || isGuide(id)) return undefined
      return { code: code + testsFor(id, (await suite.examplesOf(id)).examples), map: null }
    },
  }
  return plugin
}
