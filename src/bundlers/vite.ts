import { resolve } from 'node:path'
import type { Plugin, ResolvedConfig } from 'vite'
import { type Instance, PLUGIN_NAME, useBundlerRoot } from './instance'
import { rollupHooks } from './rollup'

type BuildConfig = Pick<ResolvedConfig, 'build' | 'root'>

function outputFolderOf({ build, root }: BuildConfig): string {
  return resolve(root, [build.rollupOptions.output].flat()[0]?.dir ?? build.outDir)
}

export function viteHooks(instance: Instance): Partial<Plugin> {
  let config: ResolvedConfig
  const hooks = rollupHooks(instance, {
    outputFolder: (context) =>
      outputFolderOf((context as { environment?: { config: BuildConfig } }).environment?.config ?? config),
    info: (message) => config.logger.info(`${PLUGIN_NAME}: ${message}`),
  }) as Partial<Plugin>
  const { buildEnd } = hooks

  return {
    ...hooks,
    // One instance for all environments, so that those with one output folder get one site.
    sharedDuringBuild: true,
    configResolved(resolved) {
      config = resolved
      useBundlerRoot(instance, resolved.root)
    },
    buildEnd(error) {
      // The dev server calls this hook too, when it closes.
      return config.command === 'build' && typeof buildEnd === 'function' ? buildEnd.call(this, error) : undefined
    },
  }
}
