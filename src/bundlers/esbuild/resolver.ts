import type { BuildContext, PluginBuild, ResolveResult } from 'esbuild'

/** Resolves specifiers with the options of an esbuild build, such as `alias`, but without its plugins. */
export interface EsbuildResolver {
  resolve(specifier: string, resolveDir: string): Promise<ResolveResult>
  /** Ends a round of questions. Until then the process cannot exit. */
  release(): Promise<void>
}

/** A build's own `resolve` stops working before `onEnd`, so the questions go to a second context that builds nothing. */
export function createEsbuildResolver({ esbuild, initialOptions }: PluginBuild): EsbuildResolver {
  const answers = new Map<string, Promise<ResolveResult>>()
  let opened: Promise<{ context: BuildContext; resolve: PluginBuild['resolve'] | undefined }> | undefined

  async function open(): NonNullable<typeof opened> {
    let resolve: PluginBuild['resolve'] | undefined
    const setup = (build: PluginBuild): void => {
      resolve = build.resolve
    }
    const context = await esbuild.context({
      ...initialOptions,
      logLevel: 'silent',
      plugins: [{ name: 'resolve', setup }],
    })
    return { context, resolve }
  }

  async function ask(specifier: string, resolveDir: string): Promise<ResolveResult> {
    opened ??= open()
    const { resolve } = await opened
    if (!resolve) throw new Error('esbuild did not set the plugin up')
    return resolve(specifier, { resolveDir, kind: 'import-statement' })
  }

  return {
    resolve(specifier, resolveDir) {
      const key = `${resolveDir}\0${specifier}`
      const answer = answers.get(key) ?? ask(specifier, resolveDir)
      answers.set(key, answer)
      return answer
    },
    async release() {
      const closing = opened
      opened = undefined
      answers.clear()
      await (await closing?.catch(() => undefined))?.context.dispose()
    },
  }
}
