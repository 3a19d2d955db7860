import { createUnplugin, type UnpluginFactory, type UnpluginInstance } from 'unplugin'
import { setUpEsbuild } from './bundlers/esbuild'
import { rollupHooks } from './bundlers/rollup'
import { createInstance, PLUGIN_NAME } from './bundlers/shared/instance'
import { extractingTransform } from './bundlers/shared/transform'
import { viteHooks } from './bundlers/vite'
import { applyWebpack } from './bundlers/webpack'
import { UsageError } from './model/diagnostic'
import type { Options } from './options'

export { defineConfig } from './define-config'
export type { Options }

const factory: UnpluginFactory<Options | undefined, false> = (options = {}, { framework }) => {
  const instance = createInstance(options)
  const name = PLUGIN_NAME
  // Rolldown and Rspack follow the hooks of Rollup and webpack, under types of their own.
  switch (framework) {
    case 'vite':
      return { name, ...extractingTransform(instance), vite: viteHooks(instance) }
    case 'rollup':
    case 'rolldown':
      return { name, ...extractingTransform(instance), [framework]: rollupHooks(instance) }
    case 'webpack':
    case 'rspack':
      return { name, [framework]: applyWebpack.bind(undefined, instance) }
    case 'esbuild':
      return { name, esbuild: { setup: (build) => setUpEsbuild(instance, build) } }
    default:
      throw new UsageError(`${framework} is not supported; use Vite, webpack, esbuild, Rollup, Rspack or Rolldown`)
  }
}

/** The plugin for every bundler: `corndog.vite()`, `corndog.webpack()` and so on. */
const corndog: UnpluginInstance<Options | undefined, false> = createUnplugin(factory)

export default corndog
