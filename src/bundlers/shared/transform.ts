import type { UnpluginOptions } from 'unplugin'
import { entersPackages, environmentOf, extractModule, type Instance } from './instance'
import { createStripper, type Stripper } from './strip'

type Hooks = Partial<UnpluginOptions>

/** The `transform` of Vite, Rollup and Rolldown. It extracts each module, and changes one only under `strip`. */
export function extractingTransform(instance: Instance): Hooks {
  const stripper = createStripper(instance)
  const transform = {
    // Run first, while a module that exists only in memory still has its comments. Plain Rollup ignores `enforce`.
    order: 'pre',
    filter: entersPackages(instance) ? undefined : { id: { exclude: /[\\/]node_modules[\\/]/ } },
    async handler(this: object, code: string, id: string): ReturnType<Stripper['strip']> {
      await extractModule(instance, id, code, environmentOf(this))
      return stripper?.filter.test(id) ? stripper.strip(code, id) : undefined
    },
  }
  return { transform }
}
